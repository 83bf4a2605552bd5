package io.tabhash.random;

import java.util.Objects;
import java.util.Spliterator;
import java.util.function.LongConsumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** A stretch of a generator's sequence, one draw per number. It splits in half in constant time. */
final class Draws implements Spliterator.OfLong {
  private final TabulationRandom cursor;
  private final ToLongFunction<TabulationRandom> draw;
  private long remaining;

  /** Takes a generator of its own, at the stretch's start, and a draw that uses one number. */
  Draws(TabulationRandom cursor, long size, ToLongFunction<TabulationRandom> draw) {
    this.cursor = cursor;
    this.remaining = size;
    this.draw = draw;
  }

  @Override
  public @Nullable OfLong trySplit() {
    long half = remaining / 2;
    if (half == 0) {
      return null;
    }
    remaining -= half;
    return new Draws(cursor.handOver(half), half, draw);
  }

  @Override
  public boolean tryAdvance(LongConsumer action) {
    Objects.requireNonNull(action);
    if (remaining == 0) {
      return false;
    }
    remaining--;
    action.accept(draw.applyAsLong(cursor));
    return true;
  }

  @Override
  public void forEachRemaining(LongConsumer action) {
    Objects.requireNonNull(action);
    long count = remaining;
    remaining = 0;
    for (long i = 0; i < count; i++) {
      action.accept(draw.applyAsLong(cursor));
    }
  }

  @Override
  public long estimateSize() {
    return remaining;
  }

  @Override
  public int characteristics() {
    return ORDERED | SIZED | SUBSIZED | NONNULL | IMMUTABLE;
  }
}
