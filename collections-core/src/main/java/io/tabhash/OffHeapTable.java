package io.tabhash;

import org.jspecify.annotations.Nullable;

/**
 * What all maps and sets have in common: size, memory and life cycle.
 *
 * <p>They all keep these contracts. {@code LongLongConcurrentMap} replaces those on threads,
 * iteration and callbacks by its own, and so does a reader of a mapped map. A mapped map stays
 * usable after an error in the middle of a change.
 *
 * <ul>
 *   <li>Every {@code long} or {@code int} is a valid key and a valid value, and every {@code
 *       double} a valid value.
 *   <li>One thread at a time may write. Any number may read a table that nobody writes, batches
 *       included. A write or {@code close} that races with any other call can lose entries, hang,
 *       or <b>crash the JVM</b>, since the memory is native.
 *   <li>Reads, writes, batches and a reused cursor allocate nothing on the heap. The exceptions are
 *       a table's first key, growth, a reseed (a change to a new hash), and a thread's first batch.
 *       A table of up to 1 KiB may also allocate once for a sweep or a long probe, unless its
 *       {@code expectedSize} reaches its {@code maxSize}.
 *   <li>An operation that throws leaves the table valid, with every earlier entry in it. Running
 *       out of native memory throws {@link OutOfMemoryError}. The exception is an {@link Error}
 *       that the JVM throws in the middle of a change: every later call but {@code close}, {@code
 *       metrics} and {@code toString} then throws {@link IllegalStateException}, with that error as
 *       its cause.
 *   <li>Adding or removing a key during iteration (other than through the cursor), or from inside a
 *       callback, throws {@link java.util.ConcurrentModificationException}; so does a {@link #trim}
 *       or {@link #ensureCapacity} there that moves entries. Changing the value of a present key is
 *       always allowed.
 *   <li>After {@link #close}, every call but {@code close}, {@code metrics} and {@code toString}
 *       throws {@link IllegalStateException}, through a view, cursor or stream too.
 * </ul>
 */
public interface OffHeapTable extends AutoCloseable {
  /** {@return the number of entries} */
  int size();

  /** {@return whether there are no entries} */
  boolean isEmpty();

  /**
   * Returns the entries as a bean property. Without it, a serializer that calls getters would write
   * only {@link #isEmpty}. Each table declares a more specific return type.
   *
   * @return the entries in {@code java.util} types; null from a class that does not override this
   */
  default @Nullable Object getEntries() {
    return null;
  }

  /** Removes every entry, and keeps the memory. */
  void clear();

  /** {@return how many entries fit before the table grows, at most its {@code maxSize}} */
  int capacity();

  /**
   * Makes room for this many entries at once, which may take long, and finishes any growth in
   * progress.
   *
   * @param entries how many entries should fit in all; more than {@code maxSize} counts as that
   * @throws IllegalArgumentException if negative
   */
  void ensureCapacity(int entries);

  /**
   * Shrinks the table to fit its entries in one step, which may take long, and finishes any growth
   * in progress. A table whose {@code expectedSize} reaches its {@code maxSize} keeps its memory.
   */
  void trim();

  /** {@return how many laps, or passes over the whole table, {@code sweep} has completed} */
  long sweepLaps();

  /**
   * {@return the native memory that the table holds, not counting its hash's random numbers if
   * those are shared}
   */
  long offHeapBytes();

  /** {@return the table's statistics, for which it reads every entry} */
  TableStats stats();

  /**
   * Returns a live view of the table's figures, for monitoring. Every call returns the same object.
   *
   * @return figures that any thread may read at any time
   * @throws UnsupportedOperationException from a class that does not override this
   */
  default TableMXBean metrics() {
    throw new UnsupportedOperationException(getClass().getName() + " has no metrics");
  }

  /**
   * Copies the entries and the settings into a new table of the same class, in the same scope if
   * any. It only reads this table. Later writes to either table do not affect the other.
   *
   * @return the copy, which needs a {@link #close} of its own
   * @throws TableFullException if the scope has no room for it
   * @throws UnsupportedOperationException from a class that does not override this
   */
  default OffHeapTable copy() {
    throw new UnsupportedOperationException(getClass().getName() + " has no copy");
  }

  /**
   * Frees the memory at once. Tables that threads may share free it later, as their classes
   * describe. A second call does nothing. A table that is never closed is freed once it is
   * unreachable.
   */
  @Override
  void close();
}
