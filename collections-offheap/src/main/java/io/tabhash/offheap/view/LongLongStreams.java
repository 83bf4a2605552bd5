package io.tabhash.offheap.view;

import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.table.LongLongTable;
import io.tabhash.offheap.table.LongLongWalk;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import java.util.stream.StreamSupport;

/** Streams over a table. They start their walk at the terminal operation, and widen to long. */
@Master({Axis.KEY, Axis.VALUE, Axis.NO_VALUE})
public final class LongLongStreams {
  private LongLongStreams() {}

  public static LongStream keys(LongLongTable table) {
    return stream(table, Spliterator.DISTINCT, false);
  }

  public static LongStream values(LongLongTable table) {
    return stream(table, 0, true);
  }

  private static LongStream stream(LongLongTable table, int traits, boolean values) {
    table.checkOpen();
    int all =
        traits
            | Spliterator.ORDERED
            | Spliterator.SIZED
            | Spliterator.SUBSIZED
            | Spliterator.NONNULL;
    return StreamSupport.longStream(
        () -> new Source(new LongLongWalk(table), all, values), all, false);
  }

  private static final class Source extends Spliterators.AbstractLongSpliterator {
    private final LongLongWalk walk;
    private final boolean values;

    Source(LongLongWalk walk, int traits, boolean values) {
      super(walk.remaining(), traits);
      this.walk = walk;
      this.values = values;
    }

    @Override
    public boolean tryAdvance(LongConsumer action) {
      if (!walk.moveNext()) {
        return false;
      }
      action.accept(values ? walk.wideValue() : walk.key());
      return true;
    }
  }
}
