package io.tabhash.bench.compare;

import io.tabhash.bench.cli.InputException;
import io.tabhash.bench.experiments.report.Style;
import io.tabhash.bench.race.Contender;
import io.tabhash.bench.race.Platform;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.CombinedRangeXYPlot;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;
import org.jfree.data.xy.XYIntervalSeries;
import org.jfree.data.xy.XYIntervalSeriesCollection;

/** A panel for each set of keys, with our maps and fastutil as dots against the fastest peer. */
final class CompareChart {
  private static final List<Contender> SHOWN =
      List.of(Contender.LINEAR, Contender.ADAPTIVE, Contender.CUCKOO, Contender.FASTUTIL);
  private static final String EXPLANATION =
      "Right of the line at 1 is faster than fastutil, HPPC, Agrona and HashMap."
          + " A dot is the median of the rounds, and its bar their middle half.";
  private static final int LEAST_WIDTH = 1000;
  private static final int PANEL_WIDTH = 350;
  private static final int HEIGHT = 1040;
  private static final double LANE = 0.2;

  private static final Font SMALL = Style.TEXT.deriveFont(11f);

  /** A pause can differ a hundredfold. Such a dot stands at the edge, with its figure. */
  private static final Range SCALE = new Range(0.25, 4);

  private static final double MARGIN = 1.12;

  private final List<Result> results;
  private final Verdict verdict;

  CompareChart(List<Result> results, Verdict verdict) {
    this.results = results;
    this.verdict = verdict;
  }

  /** Refuses a JDK that cannot draw text, as on a server without fonts. */
  static void requireFonts() {
    System.setProperty("java.awt.headless", "true");
    try {
      var unused = Style.TEXT.getStringBounds("1", new FontRenderContext(null, false, false));
    } catch (RuntimeException | LinkageError | InternalError e) {
      throw new InputException(
          "--chart needs fonts, and Java finds none. Install fontconfig and a font, such as DejaVu",
          e);
    }
  }

  byte[] toPng() throws IOException {
    var panels = new CombinedRangeXYPlot(rowAxis());
    panels.setGap(24);
    results.forEach(result -> panels.add(panel(result)));
    panels.setFixedLegendItems(panels.getSubplots().get(0).getLegendItems());
    var chart = new JFreeChart("Speed relative to the fastest peer", Style.TITLE, panels, true);
    chart.setBackgroundPaint(Color.WHITE);
    chart.getLegend().setItemFont(Style.TEXT);
    chart.addSubtitle(0, conclusion());
    chart.addSubtitle(new TextTitle(Platform.describe() + "\n" + EXPLANATION, Style.TEXT));
    int width = Math.max(LEAST_WIDTH, PANEL_WIDTH * results.size());
    return ChartUtils.encodeAsPNG(chart.createBufferedImage(width, HEIGHT));
  }

  private TextTitle conclusion() {
    var text = new TextTitle(String.join("\n", verdict.sentences()), Style.TEXT);
    text.setPosition(RectangleEdge.BOTTOM);
    text.setHorizontalAlignment(HorizontalAlignment.LEFT);
    text.setTextAlignment(HorizontalAlignment.LEFT);
    text.setPadding(8, 16, 12, 16);
    return text;
  }

  private static XYPlot panel(Result result) {
    var dots = new XYIntervalSeriesCollection();
    var panel = new XYPlot(dots, ratioAxis(result.title()), null, renderer());
    IntStream.range(0, SHOWN.size()).forEach(lane -> dots.addSeries(series(result, lane, panel)));
    panel.setDomainAxisLocation(AxisLocation.TOP_OR_LEFT);
    panel.setDomainGridlinePaint(Style.GRID);
    panel.setDomainGridlineStroke(Style.THIN);
    panel.setRangeGridlinesVisible(false);
    panel.addDomainMarker(new ValueMarker(1, Color.BLACK, new BasicStroke(1.5f)));
    for (int row = 1; row < Measure.TIMED.size(); row++) {
      panel.addRangeMarker(new ValueMarker(row - 0.5, Style.GRID, Style.THIN));
    }
    return panel;
  }

  private static XYIntervalSeries series(Result result, int lane, XYPlot panel) {
    var series = new XYIntervalSeries(SHOWN.get(lane).title());
    for (int row = 0; row < Measure.TIMED.size(); row++) {
      Ratio ratio = result.toPeers(Measure.TIMED.get(row), SHOWN.get(lane));
      double x = SCALE.constrain(ratio.median());
      double y = row + LANE * (lane - (SHOWN.size() - 1) / 2.0);
      if (x == ratio.median()) {
        series.add(x, SCALE.constrain(ratio.low()), SCALE.constrain(ratio.high()), y, y, y);
      } else {
        series.add(x, x, x, y, y, y);
        panel.addAnnotation(offScale(ratio, x, y));
      }
    }
    return series;
  }

  private static XYTextAnnotation offScale(Ratio ratio, double x, double y) {
    var label = new XYTextAnnotation(ratio.figure(), x > 1 ? x / MARGIN : x * MARGIN, y);
    label.setFont(SMALL);
    label.setTextAnchor(x > 1 ? TextAnchor.CENTER_RIGHT : TextAnchor.CENTER_LEFT);
    return label;
  }

  private static SymbolAxis rowAxis() {
    var axis =
        new SymbolAxis(null, Measure.TIMED.stream().map(m -> m.phrase).toArray(String[]::new));
    axis.setRange(-0.5, Measure.TIMED.size() - 0.5);
    axis.setInverted(true);
    axis.setGridBandsVisible(false);
    axis.setTickLabelFont(Style.TEXT);
    return axis;
  }

  /** Logarithmic, so that half and twice the speed lie equally far from 1. */
  private static LogAxis ratioAxis(String title) {
    var axis = new LogAxis(title);
    axis.setBase(2);
    axis.setRange(SCALE.getLowerBound() / MARGIN, SCALE.getUpperBound() * MARGIN);
    axis.setTickUnit(new NumberTickUnit(1));
    axis.setNumberFormatOverride(new DecimalFormat("0.###", new DecimalFormatSymbols(Locale.ROOT)));
    axis.setLabelFont(Style.TEXT.deriveFont(Font.BOLD));
    axis.setTickLabelFont(SMALL);
    return axis;
  }

  private static XYErrorRenderer renderer() {
    var renderer = new XYErrorRenderer();
    renderer.setDrawYError(false);
    renderer.setCapLength(0);
    renderer.setErrorStroke(new BasicStroke(2));
    int ours = Style.OUR_MAPS.size();
    for (int lane = 0; lane < ours; lane++) {
      renderer.setSeriesPaint(lane, Style.OUR_MAPS.get(lane));
      renderer.setSeriesShape(lane, new Ellipse2D.Double(-4.5, -4.5, 9, 9));
    }
    renderer.setSeriesPaint(ours, Style.REFERENCE);
    renderer.setSeriesShape(ours, new Rectangle2D.Double(-4, -4, 8, 8));
    return renderer;
  }
}
