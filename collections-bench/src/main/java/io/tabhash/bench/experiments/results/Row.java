package io.tabhash.bench.experiments.results;

/**
 * One figure of an experiment.
 *
 * @param parameter what {@code x} stands for, or empty if nothing varies
 */
public record Row(
    String measure, String keys, String scheme, String parameter, double x, Estimate estimate) {
  /** A figure that has no parameter. */
  public Row(String measure, String keys, String scheme, Estimate estimate) {
    this(measure, keys, scheme, "", 0, estimate);
  }

  /** {@return the estimate's value} */
  public double value() {
    return estimate.value();
  }
}
