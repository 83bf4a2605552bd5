package io.tabhash.sketch;

import static io.tabhash.sketch.Ranker.NONE;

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
import org.jspecify.annotations.Nullable;

/**
 * Estimates the Jaccard similarity of sets of longs from k minima.
 *
 * <p>This is one-permutation MinHash (Li, Owen and Zhang, "One Permutation Hashing"). One hash
 * deals the keys into k bins, and each bin keeps its smallest code, so a key costs one hash
 * whatever k is. Bins that are empty in both sketches are left out of a comparison, which keeps the
 * estimate unbiased for small sets.
 *
 * <p>A sketch takes 8 bytes times k, and neither adding keys, merging nor comparing allocates. Its
 * state depends only on the set of keys: not on their order, on repeats, or on how sketches of its
 * parts were merged. One thread at a time may change a sketch; any number may read one that nobody
 * changes.
 *
 * <p>A method that takes another sketch throws {@link IllegalArgumentException} unless both have
 * the same k, seed and family.
 *
 * <p>It is serialized as {@link #toBytes()}, and Jackson writes those bytes too.
 */
public final class MinHashSketch implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  /** None: a {@link Form} is written in its place. */
  @Serial
  @SuppressWarnings("UnusedVariable")
  private static final ObjectStreamField[] serialPersistentFields = {};

  private final Parameters parameters;
  private final Ranker ranker;
  private final long[] minima;

  /**
   * Makes an empty sketch on {@linkplain HashFamily#MIXED mixed tabulation}.
   *
   * @throws IllegalArgumentException unless k is from 1 to 2^20
   */
  public MinHashSketch(int k, long seed) {
    this(k, seed, HashFamily.MIXED);
  }

  /**
   * Makes an empty sketch on the given hash.
   *
   * @throws IllegalArgumentException unless k is from 1 to 2^20
   */
  public MinHashSketch(int k, long seed, HashFamily family) {
    this(new Parameters(k, seed, family));
  }

  private MinHashSketch(Parameters parameters) {
    this.parameters = parameters;
    ranker = parameters.ranker();
    minima = new long[parameters.k()];
    clear();
  }

  /**
   * Reads what {@link #toBytes()} wrote, in this release or an earlier one.
   *
   * @throws IllegalArgumentException if the bytes are damaged, or hold something else
   */
  @JsonCreator
  public static MinHashSketch fromBytes(byte[] bytes) {
    Parameters parameters = SketchFormat.MIN_HASH.readHeader(bytes);
    long[] ranks = SketchFormat.readWords(bytes);
    checkRanks(ranks, parameters.k());
    var sketch = new MinHashSketch(parameters);
    for (long rank : ranks) {
      sketch.offer(rank);
    }
    return sketch;
  }

  /** Adds a key. Adding it again changes nothing. */
  public void add(long key) {
    offer(ranker.rank(key));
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
    for (int i = from; i < to; i++) {
      add(keys[i]);
    }
  }

  /** Makes this the sketch of the union of the two sets. The other sketch is not changed. */
  public void merge(MinHashSketch other) {
    parameters.checkSame(other.parameters);
    for (int i = 0; i < minima.length; i++) {
      minima[i] = Math.min(minima[i], other.minima[i]);
    }
  }

  /** Forgets every key, and keeps the memory. */
  public void clear() {
    Arrays.fill(minima, NONE);
  }

  /**
   * Estimates the Jaccard similarity J, the size of the intersection over that of the union. The
   * standard error is at most about √(J(1 - J)/k). The result is 1 if both sets are empty.
   */
  public double jaccard(MinHashSketch other) {
    parameters.checkSame(other.parameters);
    int equal = 0;
    int empty = 0;
    for (int i = 0; i < minima.length; i++) {
      equal += isZero(minima[i] ^ other.minima[i]);
      empty += isZero((minima[i] & other.minima[i]) ^ NONE);
    }
    return empty == minima.length ? 1 : (double) (equal - empty) / (minima.length - empty);
  }

  /** {@return whether no key has been added} */
  public boolean isEmpty() {
    return Arrays.stream(minima).allMatch(rank -> rank == NONE);
  }

  /** {@return the number of bins} */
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
   * Returns the sketch as at most {@code 8 * k + 28} bytes, with a version and a checksum. Equal
   * sketches give equal bytes.
   */
  public byte[] toBytes() {
    long[] ranks = new long[minima.length];
    int count = 0;
    for (long rank : minima) {
      ranks[count] = rank;
      count += 1 - isZero(rank ^ NONE);
    }
    return SketchFormat.MIN_HASH.write(parameters, Arrays.copyOf(ranks, count));
  }

  /** {@return {@link #toBytes()} as a bean property, for Jackson and similar tools} */
  @JsonValue
  public byte[] getBytes() {
    return toBytes();
  }

  /** Two sketches are equal if they have the same k, seed, family and minima. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MinHashSketch that
        && parameters.equals(that.parameters)
        && Arrays.equals(minima, that.minima);
  }

  @Override
  public int hashCode() {
    return 31 * parameters.hashCode() + Arrays.hashCode(minima);
  }

  @Override
  public String toString() {
    return "MinHashSketch[" + parameters + "]";
  }

  private void offer(long rank) {
    int bin = bin(rank, minima.length);
    minima[bin] = Math.min(minima[bin], rank);
  }

  private static int bin(long rank, int bins) {
    return (int) Math.multiplyHigh(rank, 4L * bins);
  }

  /** 1 for zero and 0 for a positive number, without a branch: matches are unpredictable. */
  private static int isZero(long difference) {
    return (int) ((difference - 1) >>> 63);
  }

  private static void checkRanks(long[] ranks, int bins) {
    int previousBin = -1;
    for (int i = 0; i < ranks.length; i++) {
      if (ranks[i] < 0 || ranks[i] >= Ranker.RANGE || bin(ranks[i], bins) <= previousBin) {
        throw SketchFormat.MIN_HASH.refusal("entry " + i + " is out of range or out of order");
      }
      previousBin = bin(ranks[i], bins);
    }
  }

  /** {@return what is serialized in its place} */
  @Serial
  private Object writeReplace() {
    return new Form(toBytes());
  }

  /** Refuses a stream that goes round the {@link Form}. */
  @Serial
  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw new InvalidObjectException("cannot read a MinHashSketch: its bytes are missing");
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
      return SketchFormat.resolve(bytes, MinHashSketch::fromBytes);
    }
  }
}
