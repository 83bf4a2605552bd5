package io.tabhash.bench.experiments.report;

import io.tabhash.bench.experiments.results.Estimate;
import io.tabhash.bench.experiments.results.Row;
import io.tabhash.bench.experiments.results.Rows;
import java.awt.geom.Ellipse2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.data.xy.XYIntervalSeries;

/**
 * Values as dots, in a band for each scheme. Several dots of one series rise through their band in
 * order, and so trace their cumulative distribution.
 */
public final class DotChart extends Chart {
  private static final double BAND = 0.76;

  private final Axis axis;
  private final boolean byMeasure;
  private final List<String> bands;

  /** Draws the rows, coloured by measure if they have several, and otherwise by scheme. */
  public DotChart(String title, Axis axis, Rows rows) {
    super(title, rows, series(rows));
    this.axis = axis;
    byMeasure = hasSeveralMeasures(rows);
    bands = new ArrayList<>(rows.labels(Row::scheme));
    Collections.reverse(bands);
  }

  private static Function<Row, String> series(Rows rows) {
    return hasSeveralMeasures(rows) ? Row::measure : Row::scheme;
  }

  private static boolean hasSeveralMeasures(Rows rows) {
    return rows.labels(Row::measure).size() > 1;
  }

  @Override
  ValueAxis xAxis(Rows panel) {
    return valueAxis(axis, rows);
  }

  @Override
  ValueAxis yAxis() {
    var schemes = new SymbolAxis("hashing scheme", bands.toArray(String[]::new));
    schemes.setGridBandsVisible(false);
    schemes.setRange(-0.5, bands.size() * 1.08 - 0.5); // room for the headings of the panels
    return Style.styled(schemes);
  }

  @Override
  void addPoints(Rows points, XYIntervalSeries to) {
    for (String scheme : points.labels(Row::scheme)) {
      List<Row> dots =
          points.scheme(scheme).list().stream().sorted(Comparator.comparing(Row::value)).toList();
      for (int rank = 0; rank < dots.size(); rank++) {
        Estimate e = dots.get(rank).estimate();
        double y = bands.indexOf(scheme) + BAND * (height(dots, rank) - 0.5);
        to.add(e.value(), e.low(), e.high(), y, y, y);
      }
    }
  }

  /** Where a dot lies in its band, from 0 to 1. */
  private double height(List<Row> dots, int rank) {
    List<String> measures = rows.labels(Row::measure);
    int lane = measures.size() - 1 - measures.indexOf(dots.get(rank).measure());
    return (lane + (rank + 0.5) / dots.size()) / measures.size();
  }

  @Override
  void configure(XYErrorRenderer renderer, int index, boolean reference) {
    renderer.setDrawYError(false);
    renderer.setCapLength(0);
    if (!byMeasure) {
      renderer.setSeriesShape(index, new Ellipse2D.Double(-2.5, -2.5, 5, 5));
    }
  }

  @Override
  void decorate(XYPlot panel) {
    panel.setRangeGridlinesVisible(false);
    for (int band = 0; band < bands.size(); band++) {
      panel.addRangeMarker(new ValueMarker(band + 0.5, Style.GRID, Style.THIN), Layer.BACKGROUND);
    }
  }

  @Override
  boolean needsLegend() {
    return byMeasure;
  }
}
