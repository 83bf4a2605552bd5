package io.tabhash.internal;

/**
 * Evaluates a polynomial at points that mostly come in order. On a long run of consecutive points
 * it switches to forward differences, which give the same values with one addition per term and no
 * multiplication. It is for one thread at a time.
 */
public final class PolynomialWalk {
  /** Setting up the differences costs about as much as this many evaluations. */
  private static final int RUN_FOR_DIFFERENCES = 64;

  private final Polynomial polynomial;
  private final long[] differences;

  private long point = Long.MIN_VALUE;
  private long value;
  private int run;

  /** Starts a walk. */
  public PolynomialWalk(Polynomial polynomial) {
    this.polynomial = polynomial;
    this.differences = new long[polynomial.terms()];
  }

  /** {@return the value at {@code x}, which is not negative} */
  public long at(long x) {
    if (x != point) {
      boolean next = x == point + 1;
      value = next && run == RUN_FOR_DIFFERENCES ? step() : evaluate(x, next);
      point = x;
    }
    return value;
  }

  private long step() {
    for (int i = 0; i < differences.length - 1; i++) {
      differences[i] = Polynomial.add(differences[i], differences[i + 1]);
    }
    return differences[0];
  }

  private long evaluate(long x, boolean next) {
    run = next ? run + 1 : 0;
    if (run == RUN_FOR_DIFFERENCES) {
      setDifferences(x);
    }
    return polynomial.at(x);
  }

  private void setDifferences(long x) {
    for (int i = 0; i < differences.length; i++) {
      differences[i] = polynomial.at(x + i);
    }
    for (int order = 1; order < differences.length; order++) {
      for (int i = differences.length - 1; i >= order; i--) {
        differences[i] = Polynomial.subtract(differences[i], differences[i - 1]);
      }
    }
  }
}
