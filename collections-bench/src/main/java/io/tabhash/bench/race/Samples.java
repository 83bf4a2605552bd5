package io.tabhash.bench.race;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** One figure for each round. */
public final class Samples {
  private final double[] values;

  /** Takes the figures in the order of their rounds. */
  public Samples(double... values) {
    this.values = values.clone();
  }

  /** {@return the median} */
  public double median() {
    return quantile(0.5);
  }

  /** {@return a quantile, interpolated between its two neighbours} */
  public double quantile(double fraction) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    double rank = fraction * (sorted.length - 1);
    double below = sorted[(int) rank];
    return below + (sorted[(int) Math.ceil(rank)] - below) * (rank % 1);
  }

  /** {@return the first and third quartiles, for people} */
  public String spread() {
    return String.format(Locale.ROOT, "%.2f-%.2f", quantile(0.25), quantile(0.75));
  }

  /** {@return every figure multiplied, to change their unit} */
  public Samples times(double factor) {
    return new Samples(Arrays.stream(values).map(value -> value * factor).toArray());
  }

  /** {@return the ratios within each round, which the machine's drift affects least} */
  public Samples dividedBy(Samples other) {
    return combine(other, (a, b) -> a / b);
  }

  /** {@return the lower figure of each round} */
  public Samples min(Samples other) {
    return combine(other, Math::min);
  }

  private Samples combine(Samples other, DoubleBinaryOperator operator) {
    return new Samples(
        IntStream.range(0, values.length)
            .mapToDouble(round -> operator.applyAsDouble(values[round], other.values[round]))
            .toArray());
  }
}
