package io.tabhash.bench.experiments.trials;

/** What a truly random hash is known to give. */
public final class Theory {
  private Theory() {}

  /**
   * Returns the mean of the probes of an insertion and a deletion. An insertion costs Knuth's
   * {@code (1 + 1 / (1 - load)^2) / 2}. A deletion passes the slot that its key filled and goes on
   * to the next empty one, {@code 1 / (1 - load)} further.
   */
  public static double probesPerUpdate(double load) {
    double gap = 1 / (1 - load);
    double insertion = (1 + gap * gap) / 2;
    return insertion + gap / 2;
  }

  /** {@return Chernoff's bound on the chance of a load of k or more, for k above the mean} */
  public static double chernoffTail(double mean, int k) {
    return StrictMath.exp(k - mean) * StrictMath.pow(mean / k, k);
  }

  /** {@return the fourth central moment of a bin's load, which is binomial} */
  public static double fourthMoment(int balls, int bins) {
    double spread = (1.0 / bins) * (1 - 1.0 / bins);
    return balls * spread * (1 + 3 * (balls - 2) * spread);
  }
}
