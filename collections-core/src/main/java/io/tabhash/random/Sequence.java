package io.tabhash.random;

import io.tabhash.internal.Polynomial;
import io.tabhash.internal.PolynomialWalk;
import io.tabhash.internal.SeedStream;

/**
 * The numbers of one seed, by index: number {@code 1024 * x + y} is {@code polynomial(x) ^
 * table[y]}, scrambled or not. A fill remembers the last row's value, so it is for one thread at a
 * time.
 */
final class Sequence {
  private static final int ROW_BITS = 10;
  private static final int ROW_LENGTH = 1 << ROW_BITS;
  private static final int INDEPENDENCE = 32;
  private static final long PURPOSE = 5;

  private final long[] table;
  private final Polynomial polynomial;
  private final boolean scrambled;
  private final PolynomialWalk rowValues;

  private Sequence(long[] table, Polynomial polynomial, boolean scrambled) {
    this.table = table;
    this.polynomial = polynomial;
    this.scrambled = scrambled;
    this.rowValues = new PolynomialWalk(polynomial);
  }

  static Sequence of(long seed, boolean scrambled) {
    var seeds = new SeedStream(seed, PURPOSE);
    long[] table = seeds.next(ROW_LENGTH);
    return new Sequence(table, Polynomial.random(seeds, INDEPENDENCE), scrambled);
  }

  /** Returns the same sequence, for another thread. The tables are shared. */
  Sequence copy() {
    return new Sequence(table, polynomial, scrambled);
  }

  /** Returns another seed's sequence, in the same mode. */
  Sequence reseeded(long seed) {
    return of(seed, scrambled);
  }

  long at(long index) {
    return Rows.number(table[column(index)], polynomial.at(index >>> ROW_BITS), scrambled);
  }

  void fill(long index, long[] out, int from, int to) {
    while (from < to) {
      int count = Math.min(to - from, ROW_LENGTH - column(index));
      RowKernel.fill(table, column(index), rowValue(index), scrambled, out, from, count);
      index += count;
      from += count;
    }
  }

  long rowValue(long index) {
    return rowValues.at(index >>> ROW_BITS);
  }

  boolean isScrambled() {
    return scrambled;
  }

  /** Returns the table itself, which must not be changed. */
  long[] table() {
    return table;
  }

  static int column(long index) {
    return (int) index & (ROW_LENGTH - 1);
  }
}
