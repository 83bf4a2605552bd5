package io.tabhash.offheap.bytes;

import io.tabhash.TableConfig;
import io.tabhash.internal.Polynomial;
import io.tabhash.internal.SeedStream;
import io.tabhash.internal.Seeds;
import io.tabhash.offheap.raw.ByteRuns;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.table.Context;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reduces a key to the 64 bits that the index then hashes like any {@code long}. It is universal:
 * whichever two keys are given, fewer than one seed in 2^31 reduces them alike. The index's own
 * step down to 32 bits has that bound too.
 *
 * <p>The result is the key's length plus, for each of its words, {@code (a + word) * (b + upper
 * half)} with a random {@code a} and {@code b}. Where two keys' words differ, the two sums differ
 * by {@code a} or {@code b} times a number below 2^32, plus terms without it. That takes any one
 * value with a chance of at most 2^-33. Words may overlap, since the length counts too.
 *
 * <p>A long key would need twice as many random numbers as it has words. So its blocks use the same
 * ones, and their sums are the coefficients of a polynomial, which is evaluated at a random point
 * modulo a prime of 64 bits. Sums that differ by that prime triple the chance.
 */
final class Reduction {
  private static final long PURPOSE = 0x6279746573L; // "bytes"
  private static final int STRIDE = ByteRuns.MAX_MEDIUM;
  private static final int NUMBERS_PER_STRIDE = 2 * STRIDE / Long.BYTES;
  private static final int BLOCK_STRIDES = 4;
  private static final int NUMBERS_IN_FIELDS = 8;
  private static final long[] UNDRAWN = new long[NUMBERS_PER_STRIDE * (BLOCK_STRIDES + 1)];

  private final transient long keptBits;

  // Those for keys of up to four words are fields, which take no check of an index.
  private final transient long a0;
  private final transient long b0;
  private final transient long a1;
  private final transient long b1;
  private final transient long a2;
  private final transient long b2;
  private final transient long a3;
  private final transient long b3;
  private final transient long point;
  private final transient long seed;

  /** Until the map has had a key, no search can find one, and any numbers will do. */
  private transient long[] perWord = UNDRAWN;

  Reduction(TableConfig config) {
    keptBits = Context.of(config).tuning.reductionMask();
    seed = config.seed().orElseGet(() -> Seeds.random().next());
    var random = new SeedStream(seed, PURPOSE);
    a0 = random.next();
    b0 = random.next();
    a1 = random.next();
    b1 = random.next();
    a2 = random.next();
    b2 = random.next();
    a3 = random.next();
    b3 = random.next();
    point = SeedStream.numberAt(seed, PURPOSE, NUMBERS_IN_FIELDS + UNDRAWN.length + 1L);
  }

  /** Draws the numbers for long keys, which must come before the map's first key. */
  void prepare() {
    if (perWord == UNDRAWN) {
      long[] drawn = new long[UNDRAWN.length];
      Arrays.setAll(drawn, i -> SeedStream.numberAt(seed, PURPOSE, NUMBERS_IN_FIELDS + i + 1L));
      perWord = drawn;
    }
  }

  long of(byte @Nullable [] array, long at, int length) {
    if (length < Long.BYTES) {
      return ofTiny(ByteRuns.tiny(array, at, length), length);
    }
    if (length > ByteRuns.MAX_MEDIUM) {
      return kept(ofLong(array, at, length));
    }
    long first = ByteRuns.getLong(array, at);
    long last = ByteRuns.getLong(array, at + length - 8);
    return length <= ByteRuns.MAX_SHORT
        ? ofShort(first, last, length)
        : ofMedium(
            first,
            ByteRuns.getLong(array, at + 8),
            ByteRuns.getLong(array, at + length - 16),
            last,
            length);
  }

  long ofTiny(long word, int length) {
    return kept(term(a0, b0, word) + length);
  }

  long ofShort(long first, long last, int length) {
    return kept(term(a0, b0, first) + term(a1, b1, last) + length);
  }

  long ofMedium(long first, long second, long third, long last, int length) {
    long inner = term(a2, b2, second) + term(a3, b3, third);
    return kept(term(a0, b0, first) + term(a1, b1, last) + inner + length);
  }

  /** The first and the last stride lie outside the loop, which a key of 64 bytes never enters. */
  private long ofLong(byte @Nullable [] array, long at, int length) {
    long last = at + length - STRIDE;
    long reduced = length;
    long sum = stride(0, array, at);
    int index = 0;
    for (long next = at + STRIDE; next < last; next += STRIDE) {
      if (++index == BLOCK_STRIDES) {
        reduced = Polynomial.multiplyAdd(reduced, point, sum);
        sum = 0;
        index = 0;
      }
      sum += stride(index, array, next);
    }
    sum += stride(BLOCK_STRIDES, array, last);
    return length <= (BLOCK_STRIDES + 1) * STRIDE
        ? sum + length
        : Polynomial.multiplyAdd(reduced, point, sum);
  }

  private long stride(int index, byte @Nullable [] array, long at) {
    long[] random = perWord;
    int i = NUMBERS_PER_STRIDE * index;
    return term(random[i], random[i + 1], ByteRuns.getLong(array, at))
        + term(random[i + 2], random[i + 3], ByteRuns.getLong(array, at + 8))
        + term(random[i + 4], random[i + 5], ByteRuns.getLong(array, at + 16))
        + term(random[i + 6], random[i + 7], ByteRuns.getLong(array, at + 24));
  }

  private static long term(long a, long b, long word) {
    return (a + word) * (b + (word >>> 32));
  }

  private long kept(long reduced) {
    return Memory.CHECKED ? reduced & keptBits : reduced;
  }
}
