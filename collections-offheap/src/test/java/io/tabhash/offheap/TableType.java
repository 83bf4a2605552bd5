package io.tabhash.offheap;

import io.tabhash.Hashing;
import io.tabhash.TableConfig;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/** The classes of maps and sets of primitives, and keys and values that fit them. */
public enum TableType {
  LONG_LONG_LINEAR_MAP(8, 8),
  LONG_INT_LINEAR_MAP(8, 4),
  INT_LONG_LINEAR_MAP(4, 8),
  INT_INT_LINEAR_MAP(4, 4),
  LONG_LINEAR_SET(8, 0),
  INT_LINEAR_SET(4, 0),
  LONG_LONG_CUCKOO_MAP(8, 8),
  LONG_INT_CUCKOO_MAP(8, 4),
  INT_LONG_CUCKOO_MAP(4, 8),
  INT_INT_CUCKOO_MAP(4, 4),
  LONG_CUCKOO_SET(8, 0),
  INT_CUCKOO_SET(4, 0),
  LONG_DOUBLE_LINEAR_MAP(8, 8),
  INT_DOUBLE_LINEAR_MAP(4, 8),
  LONG_DOUBLE_CUCKOO_MAP(8, 8),
  INT_DOUBLE_CUCKOO_MAP(4, 8),
  /** The writer of a file. */
  LONG_LONG_MAPPED_MAP(8, 8),
  /** It is last, since a test that weighs the next table would see this one's memory go late. */
  LONG_LONG_CONCURRENT_MAP(8, 8);

  /**
   * The build runs the suite once more with adaptive tables, but for the tests tagged TABULATED.
   */
  static final Hashing HASHING =
      Hashing.valueOf(System.getProperty("tabhash.test.hashing", "TABULATION"));

  /**
   * Tags a test of something that only tabulation promises, or that the hash of the run does not
   * reach.
   */
  public static final String TABULATED = "tabulated";

  static final TableConfig SEEDED = TableConfig.defaults().seed(42).hashing(HASHING);

  final int keyBytes;
  final int valueBytes;

  TableType(int keyBytes, int valueBytes) {
    this.keyBytes = keyBytes;
    this.valueBytes = valueBytes;
  }

  Subject create() {
    return create(SEEDED);
  }

  Subject create(TableConfig config) {
    return createExactly(HASHING == Hashing.ADAPTIVE ? config.hashing(HASHING) : config);
  }

  private Subject createExactly(TableConfig config) {
    return switch (this) {
      case LONG_LONG_LINEAR_MAP -> new LongLongSubject(this, new LongLongLinearMap(config));
      case LONG_INT_LINEAR_MAP -> new LongIntSubject(this, new LongIntLinearMap(config));
      case INT_LONG_LINEAR_MAP -> new IntLongSubject(this, new IntLongLinearMap(config));
      case INT_INT_LINEAR_MAP -> new IntIntSubject(this, new IntIntLinearMap(config));
      case LONG_LINEAR_SET -> new LongSetSubject(this, new LongLinearSet(config));
      case INT_LINEAR_SET -> new IntSetSubject(this, new IntLinearSet(config));
      case LONG_LONG_CUCKOO_MAP -> new LongLongSubject(this, new LongLongCuckooMap(config));
      case LONG_INT_CUCKOO_MAP -> new LongIntSubject(this, new LongIntCuckooMap(config));
      case INT_LONG_CUCKOO_MAP -> new IntLongSubject(this, new IntLongCuckooMap(config));
      case INT_INT_CUCKOO_MAP -> new IntIntSubject(this, new IntIntCuckooMap(config));
      case LONG_CUCKOO_SET -> new LongSetSubject(this, new LongCuckooSet(config));
      case INT_CUCKOO_SET -> new IntSetSubject(this, new IntCuckooSet(config));
      case LONG_LONG_MAPPED_MAP -> new LongLongSubject(this, Unnamed.longs(config));
      case LONG_LONG_CONCURRENT_MAP -> new LongLongSubject(this, new LongLongConcurrentMap(config));
      case LONG_DOUBLE_LINEAR_MAP -> new LongDoubleSubject(this, new LongDoubleLinearMap(config));
      case INT_DOUBLE_LINEAR_MAP -> new IntDoubleSubject(this, new IntDoubleLinearMap(config));
      case LONG_DOUBLE_CUCKOO_MAP -> new LongDoubleSubject(this, new LongDoubleCuckooMap(config));
      case INT_DOUBLE_CUCKOO_MAP -> new IntDoubleSubject(this, new IntDoubleCuckooMap(config));
    };
  }

  MapSubject createMap() {
    return (MapSubject) create();
  }

  Subject filledWith(long... keys) {
    Subject subject = create();
    subject.addEach(keys);
    return subject;
  }

  boolean isLinear() {
    return name().contains("LINEAR");
  }

  boolean isCuckoo() {
    return name().contains("CUCKOO");
  }

  boolean isConcurrent() {
    return this == LONG_LONG_CONCURRENT_MAP;
  }

  boolean isMapped() {
    return this == LONG_LONG_MAPPED_MAP;
  }

  /** {@return the types that take native memory of their own, and so all but the mapped one} */
  static TableType[] inMemory() {
    return Arrays.stream(values()).filter(type -> !type.isMapped()).toArray(TableType[]::new);
  }

  /** {@return whether the other has the same interface} */
  boolean isLike(TableType other) {
    return keyBytes == other.keyBytes
        && valueBytes == other.valueBytes
        && hasDoubles() == other.hasDoubles();
  }

  boolean hasDoubles() {
    return name().contains("DOUBLE");
  }

  boolean isMap() {
    return valueBytes > 0;
  }

  /** {@return the type of the same interface and another placement} */
  TableType twin() {
    if (isConcurrent() || isMapped()) {
      return LONG_LONG_LINEAR_MAP;
    }
    return valueOf(
        isLinear() ? name().replace("LINEAR", "CUCKOO") : name().replace("CUCKOO", "LINEAR"));
  }

  /** {@return the slots in a line} */
  int slots() {
    return isMap() ? 32 / Math.max(keyBytes, valueBytes) : 64 / keyBytes;
  }

  /** {@return the number, cut to the key type} */
  long key(long bits) {
    return keyBytes == Long.BYTES ? bits : (int) bits;
  }

  /**
   * {@return the number, cut to the value type} For doubles it is an int, so that sums stay exact.
   */
  long value(long bits) {
    if (!isMap()) {
      return SetSubject.PRESENT;
    }
    return valueBytes == Long.BYTES && !hasDoubles() ? bits : (int) bits;
  }

  /** {@return a value that tells which key it belongs to} */
  long valueFor(long key) {
    return value(Long.rotateLeft(~key * 0x9E3779B97F4A7C15L, 32));
  }

  long[] valuesFor(long[] keys) {
    return Arrays.stream(keys).map(this::valueFor).toArray();
  }

  Map<Long, Long> entriesFor(long... keys) {
    Map<Long, Long> entries = new HashMap<>();
    for (long key : keys) {
      entries.put(key, valueFor(key));
    }
    return entries;
  }

  /** {@return distinct keys other than 0; a longer array starts with a shorter one} */
  long[] randomKeys(int count) {
    return LongStream.rangeClosed(1, count).map(this::randomKey).toArray();
  }

  /** {@return a key that looks random, and differs for each positive index} */
  long randomKey(long index) {
    int low = (int) index * 0x9E3779B1;
    low = (low ^ (low >>> 15)) * 0x85EBCA6B;
    low ^= low >>> 13;
    return key(new SplittableRandom(index).nextLong() << 32 | Integer.toUnsignedLong(low));
  }

  /** {@return 0, -1, 1 and the limits of a type with this many bytes} */
  static long[] extremes(int bytes) {
    return bytes == Long.BYTES
        ? new long[] {0, -1, 1, Long.MIN_VALUE, Long.MAX_VALUE, 1L << 32, Integer.MIN_VALUE}
        : new long[] {0, -1, 1, Integer.MIN_VALUE, Integer.MAX_VALUE};
  }
}
