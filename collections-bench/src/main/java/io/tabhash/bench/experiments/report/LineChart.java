package io.tabhash.bench.experiments.report;

import io.tabhash.bench.experiments.results.Estimate;
import io.tabhash.bench.experiments.results.Row;
import io.tabhash.bench.experiments.results.Rows;
import java.awt.geom.Line2D;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.data.xy.XYIntervalSeries;

/** Values against their parameter: a line for each scheme, with its ranges as error bars. */
public final class LineChart extends Chart {
  private final Axis x;
  private final Axis y;

  /** Draws the rows on these axes. */
  public LineChart(String title, Axis x, Axis y, Rows rows) {
    super(title, rows, Row::scheme);
    this.x = x;
    this.y = y;
  }

  @Override
  ValueAxis xAxis(Rows panel) {
    Rows shown = panel.where(row -> x.shows(row.x()));
    return x.spanning(shown.max(row -> -row.x()).x(), shown.last().x());
  }

  @Override
  ValueAxis yAxis() {
    return valueAxis(y, rows);
  }

  @Override
  void addPoints(Rows points, XYIntervalSeries to) {
    for (Row row : points.where(point -> y.shows(point.value())).list()) {
      Estimate e = row.estimate();
      double low = y.shows(e.low()) ? e.low() : e.value();
      to.add(row.x(), row.x(), row.x(), e.value(), low, e.high());
    }
  }

  @Override
  void configure(XYErrorRenderer renderer, int index, boolean reference) {
    renderer.setDrawXError(false);
    renderer.setCapLength(0);
    renderer.setLegendLine(new Line2D.Double(-12, 0, 12, 0));
    renderer.setSeriesLinesVisible(index, true);
    renderer.setSeriesShapesVisible(index, !reference);
  }

  @Override
  boolean needsLegend() {
    return true;
  }
}
