package io.tabhash.offheap.view;

import io.tabhash.offheap.concurrent.ConcurrentTable;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import java.util.stream.StreamSupport;

/** Streams over a concurrent map. They promise no size, and start at the terminal operation. */
public final class ConcurrentStreams {
  private static final int TRAITS =
      Spliterator.ORDERED | Spliterator.CONCURRENT | Spliterator.NONNULL;

  private ConcurrentStreams() {}

  public static LongStream keys(ConcurrentTable table) {
    return StreamSupport.longStream(new Source(table, Spliterator.DISTINCT, false), false);
  }

  public static LongStream values(ConcurrentTable table) {
    return StreamSupport.longStream(new Source(table, 0, true), false);
  }

  private static final class Source extends Spliterators.AbstractLongSpliterator {
    private final ConcurrentCursor entry;
    private final boolean values;

    Source(ConcurrentTable table, int traits, boolean values) {
      super(Long.MAX_VALUE, TRAITS | traits);
      entry = new ConcurrentCursor(table);
      this.values = values;
    }

    @Override
    public boolean tryAdvance(LongConsumer action) {
      if (!entry.moveNext()) {
        return false;
      }
      action.accept(values ? entry.value() : entry.key());
      return true;
    }
  }
}
