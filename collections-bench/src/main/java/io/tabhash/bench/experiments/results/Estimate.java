package io.tabhash.bench.experiments.results;

import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.interval.ConfidenceInterval;
import org.apache.commons.math3.stat.interval.IntervalUtils;

/**
 * A figure with a range around it.
 *
 * @param kind what the value and the range are, in words
 * @param runs how many runs it rests on; 0 for a formula, or a figure quoted from the paper
 */
public record Estimate(double value, double low, double high, String kind, int runs) {
  private static final double Z_95 = 1.96;

  /** {@return the mean, with a 95% confidence interval from the normal approximation} */
  public static Estimate mean(double[] samples) {
    double mean = StatUtils.mean(samples);
    double error = Z_95 * Math.sqrt(StatUtils.variance(samples) / samples.length);
    return new Estimate(mean, mean - error, mean + error, "mean, 95% interval", samples.length);
  }

  /** {@return the share of ones among zeros and ones, with Wilson's 95% confidence interval} */
  public static Estimate rate(double[] outcomes) {
    int runs = outcomes.length;
    int hits = (int) StatUtils.sum(outcomes);
    ConfidenceInterval interval = IntervalUtils.getWilsonScoreInterval(runs, hits, 0.95);
    double low = hits == 0 ? 0 : interval.getLowerBound();
    double high = hits == runs ? 1 : interval.getUpperBound();
    return new Estimate((double) hits / runs, low, high, "rate, 95% interval", runs);
  }

  /** {@return the median, with the smallest and the largest sample} */
  public static Estimate spread(double[] samples) {
    double median = StatUtils.percentile(samples, 50);
    double low = StatUtils.min(samples);
    return new Estimate(median, low, StatUtils.max(samples), "median, extremes", samples.length);
  }

  /** {@return the median, with the first and the third quartile} */
  public static Estimate quartiles(double[] samples) {
    double low = StatUtils.percentile(samples, 25);
    double high = StatUtils.percentile(samples, 75);
    return new Estimate(spread(samples).value, low, high, "median, quartiles", samples.length);
  }

  /** {@return the mean, with the smallest and the largest sample} */
  public static Estimate meanAndExtremes(double[] samples) {
    Estimate spread = spread(samples);
    return new Estimate(
        StatUtils.mean(samples), spread.low, spread.high, "mean, extremes", spread.runs);
  }

  /** {@return the outcome of a single run} */
  public static Estimate single(double value) {
    return new Estimate(value, value, value, "one run", 1);
  }

  /** {@return the value of a formula} */
  public static Estimate formula(double value) {
    return new Estimate(value, value, value, "formula", 0);
  }

  /** {@return a figure from the paper} */
  public static Estimate quoted(double value) {
    return new Estimate(value, value, value, "from the paper", 0);
  }

  /** {@return this estimate of a quantity that cannot be negative} */
  public Estimate notBelowZero() {
    return new Estimate(value, Math.max(0, low), high, kind, runs);
  }

  /** {@return whether this is a formula or a quotation, and so was not measured} */
  public boolean isReference() {
    return runs == 0;
  }
}
