package io.tabhash.bench.experiments.report;

import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;

/** A labelled axis of a chart. */
public record Axis(String label, Scale scale) {
  private static final double MARGIN = 0.07;

  /** How values are spaced and ticks are named. */
  public enum Scale {
    /** Evenly spaced. */
    LINEAR,
    /** Logarithmic, with ticks at round decimal numbers. */
    LOG,
    /** Logarithmic, with ticks at powers of two. */
    POWERS_OF_TWO
  }

  /** {@return an evenly spaced axis} */
  public static Axis linear(String label) {
    return new Axis(label, Scale.LINEAR);
  }

  /** {@return a logarithmic axis, on which zeros are left out} */
  public static Axis log(String label) {
    return new Axis(label, Scale.LOG);
  }

  /** {@return a logarithmic axis for sizes} */
  public static Axis powersOfTwo(String label) {
    return new Axis(label, Scale.POWERS_OF_TWO);
  }

  boolean shows(double value) {
    return scale == Scale.LINEAR || value > 0;
  }

  /** An axis that spans these values, with a margin. */
  ValueAxis spanning(double low, double high) {
    ValueAxis axis;
    if (scale == Scale.LINEAR) {
      double margin = high > low ? MARGIN * (high - low) : 1;
      axis = new NumberAxis();
      axis.setRange(low - margin, high + margin);
    } else {
      double margin = Math.max(1.05, Math.pow(high / low, MARGIN));
      axis = new RoundLogAxis(scale == Scale.POWERS_OF_TWO);
      axis.setRange(low / margin, high * margin);
    }
    axis.setLabel(Words.raised(label));
    return Style.styled(axis);
  }
}
