package io.tabhash.bench.experiments.report;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/** A logarithmic axis with ticks at round numbers; JFreeChart's own fall on the likes of 10^0.5. */
final class RoundLogAxis extends LogAxis {
  private static final long serialVersionUID = 1;
  private static final int[][] MANTISSAS = {{1, 2, 3, 4, 5, 6, 7, 8, 9}, {1, 2, 5}, {1, 3}, {1}};
  private static final int TICK_SPACE = 42;

  private final boolean binary;

  RoundLogAxis(boolean binary) {
    this.binary = binary;
  }

  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
    boolean horizontal = RectangleEdge.isTopOrBottom(edge);
    int room = (int) Math.max(2, (horizontal ? area.getWidth() : area.getHeight()) / TICK_SPACE);
    List<Double> values = binary ? multiples(2, 1) : decimalTicks(room);
    int stride = Math.max(1, (values.size() + room - 1) / room);
    TextAnchor anchor = horizontal ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
    List<NumberTick> ticks = new ArrayList<>();
    for (int i = 0; i < values.size(); i += stride) {
      ticks.add(
          new NumberTick(values.get(i), Words.raised(name(values.get(i))), anchor, anchor, 0));
    }
    return ticks;
  }

  private List<Double> decimalTicks(int room) {
    List<Double> values = List.of();
    for (int[] mantissas : MANTISSAS) {
      values = multiples(10, mantissas);
      if (values.size() <= room) {
        break;
      }
    }
    return values;
  }

  private List<Double> multiples(int base, int... mantissas) {
    List<Double> values = new ArrayList<>();
    int exponent = (int) Math.floor(Math.log(getLowerBound()) / Math.log(base));
    for (; Math.pow(base, exponent) < getUpperBound(); exponent++) {
      for (int mantissa : mantissas) {
        values.add(mantissa * Math.pow(base, exponent));
      }
    }
    return values.stream().filter(getRange()::contains).toList();
  }

  private String name(double value) {
    if (binary) {
      return Words.power(value);
    }
    int exponent = (int) Math.floor(Math.log10(value) + 1e-9);
    long mantissa = Math.round(value / Math.pow(10, exponent));
    return exponent < -4
        ? (mantissa == 1 ? "" : mantissa + "·") + "10^" + exponent
        : BigDecimal.valueOf(mantissa, -exponent).toPlainString();
  }
}
