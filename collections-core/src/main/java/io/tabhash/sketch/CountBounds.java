package io.tabhash.sketch;

import java.util.function.DoublePredicate;

/**
 * Confidence bounds for the size n of a set in which exactly k ranks lie below a threshold, and one
 * on it. The number of ranks below a given threshold is binomial, so each bound is the n at which a
 * binomial tail reaches the allowed chance. That is exact for small k and for n near k, where the
 * normal approximation is not.
 */
final class CountBounds {
  private static final double NEGLIGIBLE = 1e-30;

  private CountBounds() {}

  /** The least n that puts more than k ranks below the threshold with at least this chance. */
  static double lower(int k, double threshold, double chance) {
    return least(k + 1, n -> tails(n, threshold, k).above() >= chance);
  }

  /** The least n that puts at most k ranks below the threshold with less than this chance. */
  static double upper(int k, double threshold, double chance) {
    return least(k + 1, n -> tails(n, threshold, k).atMost() < chance);
  }

  /** The least whole number, from a start, that passes a monotone test. */
  private static double least(double start, DoublePredicate test) {
    double fails = start - 1;
    double passes = start;
    while (!test.test(passes)) {
      fails = passes;
      passes *= 2;
    }
    while (true) {
      double middle = Math.floor((fails + passes) / 2);
      if (middle <= fails || middle >= passes) {
        return passes;
      } else if (test.test(middle)) {
        passes = middle;
      } else {
        fails = middle;
      }
    }
  }

  private record Tails(double atMost, double above) {}

  /** Sums Binomial(n, p) outward from its mode, where terms are ratios and nothing overflows. */
  private static Tails tails(double n, double p, int k) {
    long mode = (long) Math.min(n, (n + 1) * p);
    double odds = p / (1 - p);
    double[] sums = new double[2];
    double term = 1;
    for (long i = mode; term > NEGLIGIBLE; i--) {
      sums[i <= k ? 0 : 1] += term;
      term *= (double) i / ((n - (double) i + 1) * odds);
    }
    term = 1;
    for (long i = mode + 1; (double) i <= n && term > NEGLIGIBLE; i++) {
      term *= (n - (double) i + 1) * odds / (double) i;
      sums[i <= k ? 0 : 1] += term;
    }
    double total = sums[0] + sums[1];
    return new Tails(sums[0] / total, sums[1] / total);
  }
}
