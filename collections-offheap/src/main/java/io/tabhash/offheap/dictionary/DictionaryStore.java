package io.tabhash.offheap.dictionary;

import io.tabhash.LongLongConsumer;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Where a {@code LongLongDictionary} keeps its entries. A store never changes and is never closed:
 * its memory goes once it is unreachable, and each of its methods keeps it reachable to the end.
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
}
