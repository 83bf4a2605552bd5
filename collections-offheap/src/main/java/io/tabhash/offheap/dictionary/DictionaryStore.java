package io.tabhash.offheap.dictionary;

import io.tabhash.LongLongConsumer;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Where a {@code LongLongDictionary} keeps its entries. A store never changes. Its memory goes once
 * it is unreachable, and each of its methods keeps it reachable to the end. A callback may {@link
 * #free} it, so the methods look out for that after each.
 */
public sealed interface DictionaryStore permits BuiltDictionary, MappedDictionary {
  int size();

  long missingValue();

  long get(long key);

  long getOrDefault(long key, long fallback);

  boolean containsKey(long key);

  int getAll(long[] keys, long[] values, int from, int to);

  int containsEach(long[] keys, boolean[] found, int from, int to);

  void forEach(LongLongConsumer action);

  long offHeapBytes();

  void verify() throws IOException;

  void writeTo(Path file) throws IOException;

  /** Notes that it was closed, and is left to the collector on purpose. */
  void abandon();

  /** Releases the memory at once. No other thread may be inside a call. */
  void free();
}
