package io.tabhash.offheap.dictionary;

import io.tabhash.LongLongConsumer;
import io.tabhash.offheap.file.FileInput;
import io.tabhash.offheap.file.Output;
import io.tabhash.offheap.memory.Reclaimer;
import io.tabhash.offheap.raw.Route;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/**
 * Where a {@code LongLongDictionary} keeps its entries. A store never changes. Its memory goes once
 * it is unreachable, and each of its methods keeps it reachable to the end. A callback may {@link
 * #free} it, so the methods look out for that after each.
 */
public sealed interface DictionaryStore permits BuiltDictionary, MappedDictionary {
  /** Maps a file, or copies one that lies where nothing can be mapped. */
  static DictionaryStore open(Path file, int windowShift) throws IOException {
    Route.require();
    Reclaimer.collectIfDue();
    return FileInput.read(
        file,
        in -> {
          FileChannel channel = in.channel();
          return channel == null
              ? BuiltDictionary.read(in)
              : new MappedDictionary(in, channel, windowShift);
        });
  }

  int size();

  long missingValue();

  long get(long key);

  long getOrDefault(long key, long fallback);

  boolean containsKey(long key);

  int getAll(long[] keys, long[] values, int from, int to);

  int containsEach(long[] keys, boolean[] found, int from, int to);

  void prefetch(long[] keys, int from, int to);

  void forEach(LongLongConsumer action);

  long offHeapBytes();

  void verify() throws IOException;

  void writeTo(Output out) throws IOException;

  /** Notes that it was closed, and is left to the collector on purpose. */
  void abandon();

  /** Releases the memory at once. No other thread may be inside a call. */
  void free();
}
