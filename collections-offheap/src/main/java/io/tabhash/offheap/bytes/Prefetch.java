package io.tabhash.offheap.bytes;

import static io.tabhash.offheap.raw.ByteRuns.ARRAY_START;

import io.tabhash.offheap.table.Batches;
import io.tabhash.offheap.table.LongLongPasses;
import io.tabhash.offheap.table.Region;
import io.tabhash.offheap.table.Scratch;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Loads the lines of some keys, and then their first cells. It skips a key that other calls would
 * refuse, since whether it looks at the keys at all depends on the table's size.
 */
public final class Prefetch {
  /** The reduction that stands for a skipped key. */
  private static final long SKIPPED = 0;

  private Prefetch() {}

  /** Each key is a {@code byte[]} or a {@code CharSequence}. */
  public static void run(BytesTable table, @Nullable Object[] keys, int from, int to) {
    boolean pays = !Region.isCached(table.offHeapBytes()) && table.size > 0;
    Objects.checkFromToIndex(from, to, keys.length);
    for (int count; pays && (count = Batches.nextBlock(from, to)) > 0; from += count) {
      Object[] scratch = Scratch.get();
      long[] reductions = Scratch.spare(scratch);
      for (int i = 0; i < count; i++) {
        reductions[i] = reduce(table, keys[from + i]);
      }
      table.index.checkOpen(); // a key's charAt is the user's code
      long[] cells = table.index.locate(reductions, 0, count);
      Scratch.touch(scratch, cells, LongLongPasses.keepValues(table.index, cells, count));
    }
    table.keepAlive();
  }

  private static long reduce(BytesTable table, @Nullable Object key) {
    byte[] bytes = key instanceof byte[] array ? array : TextKeys.ascii(key);
    if (bytes != null) {
      return bytes.length > Cell.MAX_KEY_BYTES
          ? SKIPPED
          : table.reduction.of(bytes, ARRAY_START, bytes.length);
    }
    try {
      return key instanceof CharSequence text ? reduceText(table, text) : SKIPPED;
    } catch (IllegalArgumentException tooLongOrMalformed) {
      return SKIPPED;
    }
  }

  private static long reduceText(BytesTable table, CharSequence key) {
    byte[][] holder = Utf8.holder();
    int length = Utf8.encode(key, holder);
    return table.reduction.of(holder[0], ARRAY_START, length);
  }
}
