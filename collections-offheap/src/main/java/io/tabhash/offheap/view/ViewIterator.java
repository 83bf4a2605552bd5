package io.tabhash.offheap.view;

import io.tabhash.offheap.table.FailFast;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** An iterator over a fresh cursor, which is given as its three operations. */
public final class ViewIterator<E> implements Iterator<E> {
  private final FailFast table;
  private final BooleanSupplier moveNext;
  private final Supplier<E> current;
  private final Runnable remove;
  private int remaining;
  private long expectedChanges;

  ViewIterator(FailFast table, BooleanSupplier moveNext, Supplier<E> current, Runnable remove) {
    this.table = table;
    this.moveNext = moveNext;
    this.current = current;
    this.remove = remove;
    remaining = table.size();
    expectedChanges = table.changes();
  }

  /** After a change it says yes, so that a loop fails even if that was its last turn. */
  @Override
  public boolean hasNext() {
    table.checkOpen();
    return remaining > 0 || table.changes() != expectedChanges;
  }

  @Override
  public E next() {
    if (!hasNext() || !moveNext.getAsBoolean()) {
      throw new NoSuchElementException();
    }
    remaining--;
    return current.get();
  }

  @Override
  public void remove() {
    remove.run();
    expectedChanges = table.changes();
  }
}
