package io.tabhash.sketch;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectStreamField;
import java.io.Serial;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A uniform sample of a set of longs: the k keys with the smallest hash codes, and the next one as
 * a threshold. It counts distinct keys with a relative standard error of about 1/√k, compares sets,
 * and tells what share of a set has some property. Up to k distinct keys it is exact.
 *
 * <p>A sketch takes 48 bytes times k from the start, and adding keys allocates nothing. Its state
 * depends only on the set of keys: not on their order, on repeats, or on how sketches of its parts
 * were merged. One thread at a time may change a sketch; any number may read one that nobody
 * changes.
 *
 * <p>A method that takes another sketch throws {@link IllegalArgumentException} unless both have
 * the same k, seed and family.
 *
 * <p>It is serialized as {@link #toBytes()}, and Jackson writes those bytes too.
 */
public final class BottomKSketch implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  /** None: a {@link Form} is written in its place. */
  @Serial
  @SuppressWarnings("UnusedVariable")
  private static final ObjectStreamField[] serialPersistentFields = {};

  private static final double ALL_BUT_SURE = 0.999;

  private final Parameters parameters;
  private final Ranker ranker;
  private final SmallestKeys smallest;

  /**
   * Makes an empty sketch on {@linkplain HashFamily#MIXED mixed tabulation}.
   *
   * @throws IllegalArgumentException unless k is from 1 to 2^20
   */
  public BottomKSketch(int k, long seed) {
    this(k, seed, HashFamily.MIXED);
  }

  /**
   * Makes an empty sketch on the given hash.
   *
   * @throws IllegalArgumentException unless k is from 1 to 2^20
   */
  public BottomKSketch(int k, long seed, HashFamily family) {
    this(new Parameters(k, seed, family));
  }

  private BottomKSketch(Parameters parameters) {
    this.parameters = parameters;
    ranker = parameters.ranker();
    smallest = new SmallestKeys(parameters.k() + 1);
  }

  /**
   * Reads what {@link #toBytes()} wrote, in this release or an earlier one.
   *
   * @throws IllegalArgumentException if the bytes are damaged, or hold something else
   */
  @JsonCreator
  public static BottomKSketch fromBytes(byte[] bytes) {
    Parameters parameters = SketchFormat.BOTTOM_K.readHeader(bytes);
    long[] keys = SketchFormat.readWords(bytes);
    long[] ranks = Arrays.stream(keys).map(parameters.ranker()::rank).toArray();
    for (int i = 1; i < keys.length; i++) {
      if (!SmallestKeys.precedes(ranks[i - 1], keys[i - 1], ranks[i], keys[i])) {
        throw SketchFormat.BOTTOM_K.refusal("entry " + i + " is out of order");
      }
    }
    var sketch = new BottomKSketch(parameters);
    sketch.smallest.load(ranks, keys, keys.length);
    return sketch;
  }

  /** Adds a key. Adding it again changes nothing. */
  public void add(long key) {
    if (!ranker.isFarAbove(smallest.limit(), key)) {
      smallest.add(ranker.rank(key), key);
    }
  }

  /** Adds every key of an array. */
  public void addAll(long[] keys) {
    addAll(keys, 0, keys.length);
  }

  /**
   * Adds the keys from {@code from} up to, but not including, {@code to}.
   *
   * @throws IndexOutOfBoundsException if that is not a range of the array
   */
  public void addAll(long[] keys, int from, int to) {
    Objects.checkFromToIndex(from, to, keys.length);
    ranker.offerAll(keys, from, to, smallest);
  }

  /** Makes this the sketch of the union of the two sets. The other sketch is not changed. */
  public void merge(BottomKSketch other) {
    UnionWalk union = unionWith(other);
    long[] ranks = new long[Math.min(k() + 1, smallest.size() + other.smallest.size())];
    long[] keys = new long[ranks.length];
    int count = 0;
    for (; count < ranks.length && union.moveNext(); count++) {
      ranks[count] = union.rank();
      keys[count] = union.key();
    }
    smallest.load(ranks, keys, count);
  }

  /** Forgets every key, and keeps the memory. */
  public void clear() {
    smallest.clear();
  }

  /** {@return the number of distinct keys: exact up to k, and an estimate beyond} */
  public double estimateCount() {
    return isExact() ? smallest.size() : Math.max(k() + 1, k() / threshold());
  }

  /**
   * Returns the lower end of a confidence interval for the count. The count lies between this and
   * {@link #upperBound} for that share of all seeds, and misses on either side equally often.
   *
   * @param confidence above 0 and below 1, such as 0.95
   * @throws IllegalArgumentException if the confidence is out of range
   */
  public double lowerBound(double confidence) {
    double chance = chancePerSide(confidence);
    double count = estimateCount();
    return isExact() ? count : Math.min(count, CountBounds.lower(k(), threshold(), chance));
  }

  /**
   * Returns the upper end of the interval that {@link #lowerBound} describes.
   *
   * @param confidence above 0 and below 1, such as 0.95
   * @throws IllegalArgumentException if the confidence is out of range
   */
  public double upperBound(double confidence) {
    double chance = chancePerSide(confidence);
    double count = estimateCount();
    return isExact() ? count : Math.max(count, CountBounds.upper(k(), threshold(), chance));
  }

  /**
   * Estimates the Jaccard similarity J, the size of the intersection over that of the union, from
   * the union's k smallest keys. The standard error is at most √(J(1 - J)/k). The result is exact
   * if neither set has more than k keys, and 1 if both are empty.
   */
  public double jaccard(BottomKSketch other) {
    UnionWalk union = unionWith(other);
    int wanted = isExact() && other.isExact() ? Integer.MAX_VALUE : k();
    int sampled = 0;
    int shared = 0;
    for (; sampled < wanted && union.moveNext(); sampled++) {
      shared += union.inBoth() ? 1 : 0;
    }
    return sampled == 0 ? 1 : (double) shared / sampled;
  }

  /**
   * Estimates how many keys are in both sets, from those below both thresholds. The result is exact
   * if neither set has more than k keys. Otherwise the samples hold about one of every n / k keys,
   * where n is the larger set's size. So the estimate is rough unless the intersection is many
   * times n / k. It never exceeds {@code upperBound(0.999)} of either sketch.
   */
  public double estimateIntersection(BottomKSketch other) {
    UnionWalk union = unionWith(other);
    long limit = Math.min(smallest.limit(), other.smallest.limit());
    int shared = 0;
    while (union.moveNext() && union.rank() < limit) {
      shared += union.inBoth() ? 1 : 0;
    }
    return atMostCount(other.atMostCount(shared / Math.min(threshold(), other.threshold())));
  }

  /** A cut at the estimated count would bias the intersection of similar sets downwards. */
  private double atMostCount(double keys) {
    return keys <= estimateCount() ? keys : Math.min(keys, upperBound(ALL_BUT_SURE));
  }

  /**
   * Estimates the share of the distinct keys that pass a test, by testing the k sampled ones. The
   * standard error is at most 0.5/√k. The result is exact up to k keys, and 0 for an empty sketch.
   */
  public double estimateFraction(LongPredicate subset) {
    Objects.requireNonNull(subset, "subset");
    int sampled = Math.min(k(), smallest.size());
    long passed = Arrays.stream(smallest.keys(), 0, sampled).filter(subset).count();
    return sampled == 0 ? 0 : (double) passed / sampled;
  }

  /** {@return whether no key has been added} */
  public boolean isEmpty() {
    return smallest.size() == 0;
  }

  /** {@return the size of the sample} */
  public int k() {
    return parameters.k();
  }

  /** {@return the seed of the hash} */
  public long seed() {
    return parameters.seed();
  }

  /** {@return the family of the hash} */
  public HashFamily family() {
    return parameters.family();
  }

  /**
   * Returns the sketch as at most {@code 8 * k + 36} bytes, with a version and a checksum. Equal
   * sketches give equal bytes. They hold the sampled keys themselves, so protect them as you would
   * the keys.
   */
  public byte[] toBytes() {
    return SketchFormat.BOTTOM_K.write(parameters, smallest.keys());
  }

  /** {@return {@link #toBytes()} as a bean property, for Jackson and similar tools} */
  @JsonValue
  public byte[] getBytes() {
    return toBytes();
  }

  /** Two sketches are equal if they have the same k, seed and family, and hold the same keys. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BottomKSketch that
        && parameters.equals(that.parameters)
        && Arrays.equals(smallest.keys(), that.smallest.keys());
  }

  @Override
  public int hashCode() {
    return 31 * parameters.hashCode() + Arrays.hashCode(smallest.keys());
  }

  @Override
  public String toString() {
    String count = (isExact() ? "" : "about ") + Math.round(estimateCount());
    return "BottomKSketch[" + parameters + ", count=" + count + "]";
  }

  private boolean isExact() {
    return !smallest.isFull();
  }

  /** The share of all ranks that the sample covers; never 0. */
  private double threshold() {
    return (double) Math.max(1, smallest.limit()) / Ranker.RANGE;
  }

  private UnionWalk unionWith(BottomKSketch other) {
    parameters.checkSame(other.parameters);
    return new UnionWalk(smallest, other.smallest);
  }

  private static double chancePerSide(double confidence) {
    if (!(confidence > 0 && confidence < 1)) {
      throw new IllegalArgumentException(
          "confidence must be above 0 and below 1, such as 0.95, but is " + confidence);
    }
    return (1 - confidence) / 2;
  }

  /** {@return what is serialized in its place} */
  @Serial
  private Object writeReplace() {
    return new Form(toBytes());
  }

  /** Refuses a stream that goes round the {@link Form}. */
  @Serial
  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw new InvalidObjectException("cannot read a BottomKSketch: its bytes are missing");
  }

  /** The serialized form. Users' stored streams name this class and its field. */
  private static final class Form implements Serializable {
    @Serial private static final long serialVersionUID = 1;

    private final byte[] bytes;

    Form(byte[] bytes) {
      this.bytes = bytes;
    }

    @Serial
    @SuppressWarnings("BanSerializableRead") // the application has chosen to deserialize
    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      in.defaultReadObject();
      SketchFormat.admit(in, bytes);
    }

    @Serial
    private Object readResolve() throws InvalidObjectException {
      return SketchFormat.resolve(bytes, BottomKSketch::fromBytes);
    }
  }
}
