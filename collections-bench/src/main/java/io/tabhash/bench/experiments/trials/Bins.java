package io.tabhash.bench.experiments.trials;

import java.util.Arrays;

/** Balls in bins. A ball's bin is the top bits of its code. */
public final class Bins {
  private final int shift;
  private final int[] loads;

  /** Prepares 2^bits bins, at least two. */
  public Bins(int bits) {
    shift = 64 - bits;
    loads = new int[1 << bits];
  }

  /** Empties the bins, then throws each ball into its own. */
  public Bins throwAll(long[] codes) {
    Arrays.fill(loads, 0);
    for (long code : codes) {
      loads[bin(code)]++;
    }
    return this;
  }

  /** Empties the bins, then throws each ball into the lighter of two, the first on a tie. */
  public Bins throwWithChoice(long[] firstCodes, long[] secondCodes) {
    Arrays.fill(loads, 0);
    for (int i = 0; i < firstCodes.length; i++) {
      int first = bin(firstCodes[i]);
      int second = bin(secondCodes[i]);
      loads[loads[second] < loads[first] ? second : first]++;
    }
    return this;
  }

  /** {@return the load of the fullest bin} */
  public int maxLoad() {
    return Arrays.stream(loads).max().orElseThrow();
  }

  /** {@return for each k up to the limit, the share of bins with at least k balls} */
  public double[] tail(int limit) {
    int[] counts = new int[limit + 1];
    for (int load : loads) {
      counts[Math.min(load, limit)]++;
    }
    double[] tail = new double[limit + 1];
    int atLeast = 0;
    for (int k = limit; k >= 0; k--) {
      atLeast += counts[k];
      tail[k] = (double) atLeast / loads.length;
    }
    return tail;
  }

  /** {@return the fourth central moment of a bin's load, averaged over the bins} */
  public double fixedBinMoment(int balls) {
    double mean = (double) balls / loads.length;
    double sum = 0;
    for (int load : loads) {
      sum += fourthPower(load - mean);
    }
    return sum / loads.length;
  }

  /**
   * {@return the same for the other balls in a query's bin, with each ball as the query in turn}
   */
  public double queryBinMoment(int balls) {
    double mean = (balls - 1.0) / loads.length;
    double sum = 0;
    for (int load : loads) {
      sum += load * fourthPower(load - 1 - mean);
    }
    return sum / balls;
  }

  private int bin(long code) {
    return (int) (code >>> shift);
  }

  private static double fourthPower(double x) {
    return x * x * x * x;
  }
}
