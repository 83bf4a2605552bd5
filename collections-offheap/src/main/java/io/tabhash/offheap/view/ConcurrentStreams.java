package io.tabhash.offheap.view;

import io.tabhash.LongCursor;
import io.tabhash.LongLongCursor;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.StreamSupport;

/**
 * Streams over a new cursor of a map of segments. They promise no size, and start at the terminal
 * operation.
 */
public final class ConcurrentStreams {
  private static final int TRAITS =
      Spliterator.ORDERED | Spliterator.CONCURRENT | Spliterator.NONNULL;

  private ConcurrentStreams() {}

  public static LongStream keys(LongLongCursor entry) {
    return of(entry::reset, entry::moveNext, entry::key, Spliterator.DISTINCT);
  }

  public static LongStream keysOfRecords(LongCursor entry) {
    return of(entry::reset, entry::moveNext, entry::key, Spliterator.DISTINCT);
  }

  public static LongStream values(LongLongCursor entry) {
    return of(entry::reset, entry::moveNext, entry::value, 0);
  }

  private static LongStream of(
      Runnable reset, BooleanSupplier moveNext, LongSupplier current, int traits) {
    Supplier<Source> source =
        () -> {
          reset.run();
          return new Source(moveNext, current, traits);
        };
    return StreamSupport.longStream(source, TRAITS | traits, false);
  }

  private static final class Source extends Spliterators.AbstractLongSpliterator {
    private final BooleanSupplier moveNext;
    private final LongSupplier current;

    Source(BooleanSupplier moveNext, LongSupplier current, int traits) {
      super(Long.MAX_VALUE, TRAITS | traits);
      this.moveNext = moveNext;
      this.current = current;
    }

    @Override
    public boolean tryAdvance(LongConsumer action) {
      if (!moveNext.getAsBoolean()) {
        return false;
      }
      action.accept(current.getAsLong());
      return true;
    }
  }
}
