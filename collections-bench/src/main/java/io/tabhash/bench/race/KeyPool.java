package io.tabhash.bench.race;

import io.tabhash.bench.cli.InputException;
import io.tabhash.bench.keys.KeyShape;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The keys of a race, and the queries on them. The keys stand in a ring. A window of it is present
 * in the tables, and the rest, a million keys or more, is absent. Churn slides the window: the
 * oldest key goes, and the next one comes. Hits and misses are drawn at random and never repeat as
 * a sequence, so a branch predictor has nothing to learn; only a user's own keys are replayed in
 * their order.
 */
public final class KeyPool {
  /** The seed of the built-in keys. */
  public static final long SEED = 7;

  private static final int MIN_ABSENT = 1 << 20;

  private final SplittableRandom random = new SplittableRandom(SEED);
  private final TableType type;
  private final long[] ring;
  private final int size;
  private final long @Nullable [] recording;
  private int oldest;
  private int replayed;

  private KeyPool(TableType type, long[] ring, int size, long @Nullable [] recording) {
    this.type = type;
    this.ring = ring;
    this.size = size;
    this.recording = recording;
  }

  /** {@return a pool in which {@code size} keys of a shape are present} */
  public static KeyPool of(KeyShape shape, TableType type, int size) {
    return new KeyPool(type, Block.take(sequence(shape, type, size), ringLength(size)), size, null);
  }

  /** {@return a pool of a user's keys, which may repeat; the absent ones are shifted copies} */
  public static KeyPool replaying(long[] keys) {
    var seen = new LongOpenHashSet();
    var ring = new LongArrayList();
    LongStream.of(keys).filter(seen::add).forEach(ring::add);
    int size = ring.size();
    LongSummaryStatistics range = LongStream.of(keys).summaryStatistics();
    long shift = (range.getMax() - range.getMin() + 1) | 1; // odd, so its multiples never repeat
    for (long i = size; ring.size() < ringLength(size); i++) {
      long key = ring.getLong((int) (i % size)) + (i / size) * shift;
      if (seen.add(key)) {
        ring.add(key);
      }
    }
    return new KeyPool(TableType.LONG_LONG, ring.toLongArray(), size, keys);
  }

  /** {@return the keys of {@link #of}, in order, without keeping them} */
  public static LongSupplier sequence(KeyShape shape, TableType type, int size) {
    checkFit(shape, type);
    return type == TableType.INT_INT && shape == KeyShape.RANDOM
        ? IntStream.iterate(1, i -> i + 1).map(HashCommon::murmurHash3).iterator()::nextInt
        : shape.sequence(size, SEED);
  }

  /** Refuses a shape whose keys are too wide for a type of table. */
  public static void checkFit(KeyShape shape, TableType type) {
    if (type == TableType.INT_INT && shape != KeyShape.RANDOM && shape != KeyShape.DENSE) {
      throw new InputException(shape + " keys do not fit an int; choose random or dense");
    }
  }

  private static int ringLength(int size) {
    return (size + Math.max(size, MIN_ABSENT) + Block.LENGTH - 1) / Block.LENGTH * Block.LENGTH;
  }

  /** {@return the type of table that the keys fit} */
  public TableType type() {
    return type;
  }

  /** {@return how many keys are present} */
  public int size() {
    return size;
  }

  /** {@return the present keys, each once, oldest first} */
  public long[] present() {
    return slice(0, size);
  }

  /** {@return after how many steps of churn the same keys are present again} */
  public int churnPeriod() {
    return ring.length;
  }

  /** {@return the keys that fill a table, in their order, each moved by an offset} */
  public List<Block> filling(long offset) {
    long[] keys = recording == null ? ring : recording;
    int count = recording == null ? size : recording.length;
    return Block.of(LongStream.of(keys).map(key -> key + offset).iterator()::nextLong, count, type);
  }

  List<Block> hits(int count) {
    long[] keys = recording;
    if (keys != null && oldest == 0) {
      return Block.of(() -> replay(keys), count, type);
    }
    return Block.of(() -> at(random.nextInt(size)), count, type);
  }

  List<Block> misses(int count) {
    return Block.of(() -> at(random.nextInt(size, ring.length)), count, type);
  }

  /** Every table of this pool must run these blocks, as the pool counts them as done. */
  List<Block> churn(int count) {
    var blocks = new ArrayList<Block>();
    for (int left = count; left > 0; left -= Block.LENGTH) {
      int length = Math.min(left, Block.LENGTH);
      blocks.add(new Block(slice(0, length), slice(size, length), type));
      oldest = (oldest + length) % ring.length;
    }
    return blocks;
  }

  private long replay(long[] keys) {
    replayed = replayed == keys.length ? 0 : replayed;
    return keys[replayed++];
  }

  private long[] slice(int from, int length) {
    return IntStream.range(from, from + length).mapToLong(this::at).toArray();
  }

  private long at(int index) {
    int position = oldest + index;
    return ring[position < ring.length ? position : position - ring.length];
  }
}
