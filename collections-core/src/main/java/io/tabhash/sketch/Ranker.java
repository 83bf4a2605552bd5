package io.tabhash.sketch;

import io.tabhash.hash.SimpleTabulation;
import io.tabhash.hash.TwistedTabulation;
import io.tabhash.internal.MixedSieve;
import io.tabhash.internal.MixedTables;
import io.tabhash.internal.SeedStream;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Gives each key its rank: the top 62 bits of its code. Ranks compare as signed numbers, and leave
 * room for {@link #NONE}. Each family has its own copy of the batch loop, so that the hash is
 * inlined even in a program that uses all three.
 */
abstract class Ranker {
  /** Every rank is less than this. */
  static final long RANGE = 1L << 62;

  /** Marks an empty slot, and sorts after every rank. */
  static final long NONE = Long.MAX_VALUE;

  /** Programs keep many sketches of few seeds, and the tables can outweigh a sketch. */
  private static final AtomicReferenceArray<Ranker> RECENT = new AtomicReferenceArray<>(16);

  private final HashFamily family;
  private final long seed;

  private Ranker(HashFamily family, long seed) {
    this.family = family;
    this.seed = seed;
  }

  static Ranker of(HashFamily family, long seed) {
    int slot = (int) ((seed * SeedStream.GOLDEN_GAMMA) >>> 60);
    Ranker ranker = RECENT.get(slot);
    if (ranker == null || ranker.family != family || ranker.seed != seed) {
      ranker = create(family, seed);
      RECENT.set(slot, ranker);
    }
    return ranker;
  }

  abstract long rank(long key);

  /**
   * Skips keys that rank above the limit. Returns the index of the first that may not, or {@code
   * to}.
   */
  abstract int skipAbove(long limit, long[] keys, int from, int to);

  /** Returns true only if the key surely ranks above the limit, and faster than {@link #rank}. */
  boolean isFarAbove(long limit, long key) {
    return false;
  }

  void offerAll(long[] keys, int from, int to, SmallestKeys smallest) {
    int next = skipAbove(smallest.limit(), keys, from, to);
    while (next < to) {
      smallest.add(rank(keys[next]), keys[next]);
      next = skipAbove(smallest.limit(), keys, next + 1, to);
    }
  }

  private static Ranker create(HashFamily family, long seed) {
    return switch (family) {
      case SIMPLE -> new Simple(seed);
      case TWISTED -> new Twisted(seed);
      case MIXED -> new Mixed(seed);
    };
  }

  private static final class Simple extends Ranker {
    private final SimpleTabulation hash;

    Simple(long seed) {
      super(HashFamily.SIMPLE, seed);
      hash = SimpleTabulation.of(seed);
    }

    @Override
    long rank(long key) {
      return hash.hash(key) >>> 2;
    }

    @Override
    int skipAbove(long limit, long[] keys, int from, int to) {
      while (from < to && rank(keys[from]) > limit) {
        from++;
      }
      return from;
    }
  }

  private static final class Twisted extends Ranker {
    private final TwistedTabulation hash;

    Twisted(long seed) {
      super(HashFamily.TWISTED, seed);
      hash = TwistedTabulation.of(seed);
    }

    @Override
    long rank(long key) {
      return hash.hash(key) >>> 2;
    }

    @Override
    int skipAbove(long limit, long[] keys, int from, int to) {
      while (from < to && rank(keys[from]) > limit) {
        from++;
      }
      return from;
    }
  }

  private static final class Mixed extends Ranker {
    private final MixedTables tables;

    Mixed(long seed) {
      super(HashFamily.MIXED, seed);
      tables = new MixedTables(seed);
    }

    @Override
    long rank(long key) {
      return tables.hash(key) >>> 2;
    }

    @Override
    boolean isFarAbove(long limit, long key) {
      return tables.upperHalf(key) > limit >>> 30;
    }

    @Override
    int skipAbove(long limit, long[] keys, int from, int to) {
      while (from < to && isFarAbove(limit, keys[from])) {
        from++;
      }
      return from;
    }

    @Override
    void offerAll(long[] keys, int from, int to, SmallestKeys smallest) {
      for (; from < to && !smallest.isFull(); from++) {
        smallest.add(rank(keys[from]), keys[from]);
      }
      if (to - from >= MixedSieve.BLOCK && SieveKernel.INSTANCE.takes(to - from)) {
        from = offerBlocks(keys, from, to, smallest);
      }
      super.offerAll(keys, from, to, smallest);
    }

    /** Returns the index of the first key that fills no whole block. */
    private int offerBlocks(long[] keys, int from, int to, SmallestKeys smallest) {
      long[] survivors = MixedSieve.survivors();
      for (; to - from >= MixedSieve.BLOCK; from += MixedSieve.BLOCK) {
        int count = MixedSieve.sift(tables, keys, from, (int) (smallest.limit() >>> 54));
        for (int i = 0; i < count; i++) {
          smallest.add(survivors[MixedSieve.BLOCK + i] >>> 2, survivors[i]);
        }
      }
      return from;
    }
  }
}
