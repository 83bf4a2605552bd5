package io.tabhash.bench.race.calls;

import io.tabhash.bench.cli.InputException;
import io.tabhash.bench.race.Sizing;

/**
 * How one library spells each operation, by the fastest call that it has for it. Keys and values
 * are longs here, whatever the table's type. An absent key yields 0, and a set's member 1.
 *
 * @param <T> the library's table
 */
interface Calls<T> {
  /** The default load factor of most libraries. */
  double USUAL_LOAD = 0.75;

  T create(Sizing sizing);

  long get(T table, long key);

  void put(T table, long key, long value);

  long remove(T table, long key);

  void forEach(T table, Visitor visitor);

  /** Adds 1 to the key's value, and returns the sum. */
  default long increment(T table, long key) {
    long value = get(table, key) + 1;
    put(table, key, value);
    return value;
  }

  /** {@return the key's value, or 0 after putting this one} */
  default long putIfAbsent(T table, long key, long value) {
    long present = get(table, key);
    if (present == 0) {
      put(table, key, value);
    }
    return present;
  }

  /** Starts the cache misses of calls that will follow. */
  default void prefetch(T table, long[] keys) {}

  default T copy(T table) {
    throw new InputException("only our maps, fastutil, hppc and hashmap have a call that copies");
  }

  default long offHeapBytes(T table) {
    return 0;
  }

  default void close(T table) {}

  /** Takes the entries of a table. */
  interface Visitor {
    void visit(long key, long value);
  }
}
