package io.tabhash;

import io.tabhash.internal.Attachments;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a map or set. Immutable: each setter returns a changed copy.
 *
 * <pre>{@code
 * TableConfig.defaults().expectedSize(1_000_000).missingValue(-1)
 * }</pre>
 */
public final class TableConfig {
  private static final double MAX_LOAD_FACTOR = 0.95;
  private static final TableConfig DEFAULTS =
      new TableConfig(
          8,
          OptionalDouble.empty(),
          Integer.MAX_VALUE,
          OptionalLong.empty(),
          OptionalLong.empty(),
          OptionalLong.empty(),
          Hashing.TABULATION,
          null);

  static {
    Attachments.install(
        new Attachments() {
          @Override
          public @Nullable Object of(Object config) {
            return ((TableConfig) config).attachment;
          }

          @Override
          public Object with(Object config, Object attachment) {
            return ((TableConfig) config).attached(attachment);
          }
        });
  }

  private final int expectedSize;
  private final OptionalDouble loadFactor;
  private final int maxSize;
  private final OptionalLong seed;
  private final OptionalLong missingValue;

  /** As bits, so that configs with different NaNs differ. */
  private final OptionalLong missingDouble;

  private final Hashing hashing;
  private final transient @Nullable Object attachment;

  private TableConfig(
      int expectedSize,
      OptionalDouble loadFactor,
      int maxSize,
      OptionalLong seed,
      OptionalLong missingValue,
      OptionalLong missingDouble,
      Hashing hashing,
      @Nullable Object attachment) {
    this.expectedSize = expectedSize;
    this.loadFactor = loadFactor;
    this.maxSize = maxSize;
    this.seed = seed;
    this.missingValue = missingValue;
    this.missingDouble = missingDouble;
    this.hashing = hashing;
    this.attachment = attachment;
  }

  private TableConfig attached(Object other) {
    return new TableConfig(
        expectedSize, loadFactor, maxSize, seed, missingValue, missingDouble, hashing, other);
  }

  /** {@return a small table that grows as needed, with a random seed and the missing value 0} */
  public static TableConfig defaults() {
    return DEFAULTS;
  }

  /**
   * Sets how many entries fit before the table first grows. With more than the default of 8, the
   * table is <i>sized in advance</i>, and takes its memory in its constructor. So does a cuckoo
   * table, and a table whose {@code maxSize} is no higher than this. Any other table takes its
   * memory with its first key.
   *
   * @param entries 0 or more
   * @return the changed copy
   * @throws IllegalArgumentException if negative
   */
  public TableConfig expectedSize(int entries) {
    return new TableConfig(
        count("expectedSize", entries),
        loadFactor,
        maxSize,
        seed,
        missingValue,
        missingDouble,
        hashing,
        attachment);
  }

  /** {@return how many entries fit before the table first grows, unless maxSize is lower} */
  public int expectedSize() {
    return expectedSize;
  }

  /**
   * Sets the share of slots in use at which the table grows. The default is 0.75 for linear tables
   * and 0.9 for cuckoo tables.
   *
   * @param factor above 0, and at most 0.95
   * @return the changed copy
   * @throws IllegalArgumentException if out of range
   */
  public TableConfig loadFactor(double factor) {
    if (!(factor > 0 && factor <= MAX_LOAD_FACTOR)) {
      throw new IllegalArgumentException(
          "loadFactor must be above 0 and at most " + MAX_LOAD_FACTOR + ", but is " + factor);
    }
    return new TableConfig(
        expectedSize,
        OptionalDouble.of(factor),
        maxSize,
        seed,
        missingValue,
        missingDouble,
        hashing,
        attachment);
  }

  /** {@return the load factor, if one was set} */
  public OptionalDouble loadFactor() {
    return loadFactor;
  }

  /**
   * Sets a hard cap: adding a key past it throws {@link TableFullException}. With an equal {@code
   * expectedSize}, the table takes and touches all its memory in its constructor and allocates
   * again only for a rare {@linkplain TableStats#reseeds reseed}, such as an {@linkplain
   * Hashing#ADAPTIVE adaptive} table's switch to tabulation.
   *
   * @param entries 0 or more
   * @return the changed copy
   * @throws IllegalArgumentException if negative
   */
  public TableConfig maxSize(int entries) {
    return new TableConfig(
        expectedSize,
        loadFactor,
        count("maxSize", entries),
        seed,
        missingValue,
        missingDouble,
        hashing,
        attachment);
  }

  /** {@return the cap on entries, by default {@link Integer#MAX_VALUE}} */
  public int maxSize() {
    return maxSize;
  }

  /**
   * Fixes the hash, so that the same calls give the same iteration order on every JVM, with or
   * without SIMD. Leave it unset where others choose the keys and could learn the seed.
   *
   * @param value any number
   * @return the changed copy
   */
  public TableConfig seed(long value) {
    return new TableConfig(
        expectedSize,
        loadFactor,
        maxSize,
        OptionalLong.of(value),
        missingValue,
        missingDouble,
        hashing,
        attachment);
  }

  /** {@return the seed, if one was set} */
  public OptionalLong seed() {
    return seed;
  }

  /**
   * Sets what a map yields for an absent key. It can still be stored as a value. A map with {@code
   * int} values refuses one that does not fit, and a set ignores it. A map with {@code double}
   * values takes the nearest double, unless {@link #missingDouble(double)} is set.
   *
   * @param value any number
   * @return the changed copy
   */
  public TableConfig missingValue(long value) {
    return new TableConfig(
        expectedSize,
        loadFactor,
        maxSize,
        seed,
        OptionalLong.of(value),
        missingDouble,
        hashing,
        attachment);
  }

  /** {@return the missing value, if one was set} */
  public OptionalLong missingValue() {
    return missingValue;
  }

  /**
   * Sets what a map with {@code double} values yields for an absent key. Other tables ignore it.
   *
   * @param value any double, NaN included
   * @return the changed copy
   */
  public TableConfig missingDouble(double value) {
    OptionalLong bits = OptionalLong.of(Double.doubleToRawLongBits(value));
    return new TableConfig(
        expectedSize, loadFactor, maxSize, seed, missingValue, bits, hashing, attachment);
  }

  /** {@return the missing double, if one was set} */
  public OptionalDouble missingDouble() {
    return missingDouble.isPresent()
        ? OptionalDouble.of(Double.longBitsToDouble(missingDouble.getAsLong()))
        : OptionalDouble.empty();
  }

  /**
   * Chooses the hash of a table with a linear index. Cuckoo tables, the concurrent map and mapped
   * maps always tabulate.
   *
   * @param choice {@link Hashing#TABULATION} by default
   * @return the changed copy
   * @throws NullPointerException if null
   */
  public TableConfig hashing(Hashing choice) {
    Objects.requireNonNull(choice, "hashing");
    return new TableConfig(
        expectedSize, loadFactor, maxSize, seed, missingValue, missingDouble, choice, attachment);
  }

  /** {@return the hash that a table starts with; {@link TableStats#hashing} has the one in use} */
  public Hashing hashing() {
    return hashing;
  }

  /** {@return whether the other is a configuration with the same settings and scope} */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TableConfig that
        && expectedSize == that.expectedSize
        && loadFactor.equals(that.loadFactor)
        && maxSize == that.maxSize
        && seed.equals(that.seed)
        && missingValue.equals(that.missingValue)
        && missingDouble.equals(that.missingDouble)
        && hashing == that.hashing
        && Objects.equals(attachment, that.attachment);
  }

  /** {@return a hash of the settings} */
  @Override
  public int hashCode() {
    return Objects.hash(
        expectedSize, loadFactor, maxSize, seed, missingValue, missingDouble, hashing.name());
  }

  /** {@return the settings, without the seed's value, which does not belong in a log} */
  @Override
  public String toString() {
    var text = new StringJoiner(", ", "TableConfig[", "]").add("expectedSize=" + expectedSize);
    loadFactor.ifPresent(factor -> text.add("loadFactor=" + factor));
    text.add("maxSize=" + maxSize).add(seed.isPresent() ? "seeded" : "random seed");
    missingValue.ifPresent(value -> text.add("missingValue=" + value));
    missingDouble().ifPresent(value -> text.add("missingDouble=" + value));
    if (hashing != Hashing.TABULATION) {
      text.add("hashing=" + hashing);
    }
    return (attachment == null ? text : text.add("in a scope")).toString();
  }

  private static int count(String name, int entries) {
    if (entries < 0) {
      throw new IllegalArgumentException(
          name + " must be from 0 to " + Integer.MAX_VALUE + ", but is " + entries);
    }
    return entries;
  }
}
