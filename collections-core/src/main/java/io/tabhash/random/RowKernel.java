package io.tabhash.random;

import io.tabhash.internal.VectorChoice;
import io.tabhash.internal.VectorKernel;
import org.jspecify.annotations.Nullable;

/** Chooses between {@link VectorRows} and {@link Rows}, for each of their three loops. */
final class RowKernel extends VectorKernel {
  private static final long NUMBERS_FIRST = 1L << 25;

  /** Shorter runs gain nothing, and would take a branch that the trial has not. */
  private static final int MIN_COUNT = 64;

  private static final int TRIAL_LENGTH = 256;

  private static final RowKernel RAW = new RowKernel();
  private static final RowKernel SCRAMBLED = new RowKernel();
  private static final RowKernel FRACTIONS = new RowKernel();

  private RowKernel() {
    super(NUMBERS_FIRST);
  }

  static void fill(
      long[] table, int column, long rowValue, boolean scrambled, long[] out, int from, int count) {
    if (count >= MIN_COUNT && (scrambled ? SCRAMBLED : RAW).takes(count)) {
      VectorRows.fill(table, column, rowValue, scrambled, out, from, count);
    } else {
      Rows.fill(table, column, rowValue, scrambled, out, from, count);
    }
  }

  static void fractions(long[] numbers, int first, long mask, double[] out, int from, int count) {
    if (count >= MIN_COUNT && FRACTIONS.takes(count)) {
      VectorRows.fractions(numbers, first, mask, out, from, count);
    } else {
      Rows.fractions(numbers, first, mask, out, from, count);
    }
  }

  @Override
  protected @Nullable Trial newTrial() {
    if (VectorChoice.BITS < 256) {
      return null;
    }
    return equals(FRACTIONS) ? new Fractions() : new Fill(equals(SCRAMBLED));
  }

  private static final class Fill implements Trial {
    private final long[] table = new long[TRIAL_LENGTH];
    private final long[] out = new long[table.length];
    private final boolean scrambled;

    Fill(boolean scrambled) {
      this.scrambled = scrambled;
    }

    @Override
    public void vector() {
      VectorRows.fill(table, 0, 1, scrambled, out, 0, out.length);
    }

    @Override
    public void scalar() {
      Rows.fill(table, 0, 1, scrambled, out, 0, out.length);
    }
  }

  private static final class Fractions implements Trial {
    private final long[] numbers = new long[TRIAL_LENGTH];
    private final double[] out = new double[numbers.length];

    @Override
    public void vector() {
      VectorRows.fractions(numbers, 0, -1, out, 0, out.length);
    }

    /**
     * The twin's work, in an order that C2 cannot make vector code of. With AVX-512 it does that to
     * the twin itself, but not once the twin is inlined into a caller.
     */
    @Override
    public void scalar() {
      for (int i = 0, j = out.length - 1; i < j; i++, j--) {
        out[i] = Rows.fraction(numbers[j]);
        out[j] = Rows.fraction(numbers[i]);
      }
    }
  }
}
