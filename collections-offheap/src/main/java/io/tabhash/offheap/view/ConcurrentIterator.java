package io.tabhash.offheap.view;

import io.tabhash.LongLongCursor;
import io.tabhash.offheap.table.Viewable;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.BiFunction;
import java.util.function.LongConsumer;

/**
 * An iterator over a map that others may be writing. Once it has said that there is a next entry,
 * it has it.
 */
public final class ConcurrentIterator<E> implements Iterator<E> {
  private final Viewable table;
  private final LongLongCursor ahead;
  private final LongConsumer remove;
  private final BiFunction<Long, Long, E> element;
  private boolean hasAhead;
  private boolean hasLast;
  private long lastKey;

  ConcurrentIterator(
      Viewable table,
      LongLongCursor cursor,
      LongConsumer remove,
      BiFunction<Long, Long, E> element) {
    this.table = table;
    this.element = element;
    this.remove = remove;
    ahead = cursor;
  }

  @Override
  public boolean hasNext() {
    table.checkOpen();
    hasAhead = hasAhead || ahead.moveNext();
    return hasAhead;
  }

  @Override
  public E next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    hasAhead = false;
    hasLast = true;
    lastKey = ahead.key();
    return element.apply(lastKey, ahead.value());
  }

  @Override
  public void remove() {
    table.checkOpen();
    if (!hasLast) {
      throw new IllegalStateException("remove() must follow a call of next()");
    }
    remove.accept(lastKey);
    hasLast = false;
  }
}
