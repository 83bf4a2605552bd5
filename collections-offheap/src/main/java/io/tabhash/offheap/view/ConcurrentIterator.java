package io.tabhash.offheap.view;

import io.tabhash.offheap.concurrent.ConcurrentTable;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.BiFunction;

/** An iterator over a concurrent map. Once it has said that there is a next entry, it has it. */
public final class ConcurrentIterator<E> implements Iterator<E> {
  private final ConcurrentTable table;
  private final ConcurrentCursor ahead;
  private final BiFunction<Long, Long, E> element;
  private boolean hasAhead;
  private boolean hasLast;
  private long lastKey;

  ConcurrentIterator(ConcurrentTable table, BiFunction<Long, Long, E> element) {
    this.table = table;
    this.element = element;
    ahead = new ConcurrentCursor(table);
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
    ahead.remove(lastKey);
    hasLast = false;
  }
}
