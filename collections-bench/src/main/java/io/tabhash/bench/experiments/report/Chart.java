package io.tabhash.bench.experiments.report;

import io.tabhash.bench.experiments.results.Row;
import io.tabhash.bench.experiments.results.Rows;
import java.awt.Color;
import java.awt.Rectangle;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CombinedRangeXYPlot;
import org.jfree.chart.plot.DefaultDrawingSupplier;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.XYIntervalSeries;
import org.jfree.data.xy.XYIntervalSeriesCollection;

/** A chart with a panel for each key set. Figures that were not measured are grey. */
public abstract sealed class Chart permits LineChart, DotChart {
  static final int WIDTH = 960;
  static final int HEIGHT = 440;
  private static final int PIXELS_PER_POINT = 2;

  final Rows rows;
  private final String title;
  private final Function<Row, String> series;

  Chart(String title, Rows rows, Function<Row, String> series) {
    this.title = title;
    this.rows = rows;
    this.series = series;
  }

  abstract ValueAxis xAxis(Rows panel);

  abstract ValueAxis yAxis();

  /** Adds the rows of one series in one panel. */
  abstract void addPoints(Rows points, XYIntervalSeries to);

  /** Says which lines and error bars are drawn. */
  abstract void configure(XYErrorRenderer renderer, int index, boolean reference);

  abstract boolean needsLegend();

  void decorate(XYPlot panel) {}

  final String title() {
    return title;
  }

  final byte[] png() throws IOException {
    var plot = new CombinedRangeXYPlot(yAxis());
    plot.setGap(18);
    rows.labels(Row::keys).forEach(keys -> plot.add(panel(keys)));
    plot.setFixedLegendItems(withoutRepeats(plot.getLegendItems()));
    var chart = new JFreeChart(Words.raised(title), Style.TITLE, plot, needsLegend());
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(8, 4, 4, 12));
    if (needsLegend()) {
      chart.getLegend().setItemFont(Style.TEXT);
      chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 14));
    }
    var png = new ByteArrayOutputStream();
    ChartUtils.writeScaledChartAsPNG(png, chart, WIDTH, HEIGHT, PIXELS_PER_POINT, PIXELS_PER_POINT);
    return png.toByteArray();
  }

  /** An axis that spans the values of these rows and their ranges. */
  static ValueAxis valueAxis(Axis axis, Rows rows) {
    DoubleSummaryStatistics span =
        rows.list().stream()
            .filter(row -> axis.shows(row.value()))
            .map(Row::estimate)
            .flatMapToDouble(e -> DoubleStream.of(e.low(), e.value(), e.high()))
            .filter(axis::shows)
            .summaryStatistics();
    return span.getCount() == 0 ? axis.spanning(1, 1) : axis.spanning(span.getMin(), span.getMax());
  }

  private XYPlot panel(String keys) {
    Rows inPanel = rows.keys(keys);
    var data = new XYIntervalSeriesCollection();
    var renderer = new XYErrorRenderer();
    for (String name : inPanel.labels(series)) {
      Rows points = inPanel.where(row -> series.apply(row).equals(name));
      var drawn = new XYIntervalSeries(Words.raised(name));
      addPoints(points, drawn);
      style(renderer, data.getSeriesCount(), name, points.first().estimate().isReference());
      data.addSeries(drawn);
    }
    var plot = new XYPlot(data, xAxis(inPanel), null, renderer);
    plot.setDomainGridlinePaint(Style.GRID);
    plot.setRangeGridlinePaint(Style.GRID);
    plot.setDomainGridlineStroke(Style.THIN);
    plot.setRangeGridlineStroke(Style.THIN);
    plot.addAnnotation(heading(keys, plot.getDomainAxis()));
    decorate(plot);
    return plot;
  }

  private XYTextAnnotation heading(String keys, ValueAxis xAxis) {
    var unit = new Rectangle(1, 1);
    double x = xAxis.java2DToValue(0.5, unit, RectangleEdge.BOTTOM);
    double y = yAxis().java2DToValue(0.01, unit, RectangleEdge.LEFT);
    var heading = new XYTextAnnotation(Words.raised(keys), x, y);
    heading.setFont(Style.TITLE.deriveFont(13f));
    heading.setTextAnchor(TextAnchor.TOP_CENTER);
    return heading;
  }

  private void style(XYErrorRenderer renderer, int index, String name, boolean reference) {
    List<String> all = rows.labels(series);
    var shapes = DefaultDrawingSupplier.DEFAULT_SHAPE_SEQUENCE;
    renderer.setSeriesShape(index, shapes[(all.indexOf(name) + 1) % shapes.length]);
    renderer.setSeriesPaint(index, reference ? Style.REFERENCE : Style.color(name, all));
    renderer.setSeriesStroke(index, reference ? Style.DASHED : Style.SOLID);
    renderer.setErrorStroke(Style.THIN);
    configure(renderer, index, reference);
  }

  private static LegendItemCollection withoutRepeats(LegendItemCollection items) {
    Map<String, LegendItem> byLabel = new LinkedHashMap<>();
    for (int i = 0; i < items.getItemCount(); i++) {
      byLabel.putIfAbsent(items.get(i).getLabel(), items.get(i));
    }
    var distinct = new LegendItemCollection();
    byLabel.values().forEach(distinct::add);
    return distinct;
  }
}
