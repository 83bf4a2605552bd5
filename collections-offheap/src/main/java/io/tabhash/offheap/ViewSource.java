package io.tabhash.offheap;

import io.tabhash.OffHeapTable;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * What a {@code java.util} view needs of its table, whatever the types.
 *
 * @param owner the map or set that the user holds
 * @param keys the table that holds its keys: the owner itself, or its index
 */
record ViewSource(OffHeapTable owner, Table keys) {
  int size() {
    return owner.size();
  }

  void checkOpen() {
    owner.size(); // it throws in the owner's name
  }

  /** {@return the view's text, or the owner's once that is closed} */
  String describe(Supplier<String> text) {
    return keys.isClosed() ? owner.toString() : text.get();
  }

  /** Runs a function of the user's, which must not add or remove keys. */
  <T> T guard(Supplier<T> function) {
    long expected = keys.changes;
    T result = function.get();
    keys.checkUnchanged(expected);
    return result;
  }

  /** {@return an iterator over a fresh cursor, given as its three operations} */
  <E> Iterator<E> iterator(BooleanSupplier moveNext, Supplier<E> current, Runnable remove) {
    return new Iterator<>() {
      private int remaining = size();
      private long expectedChanges = keys.changes;

      /** After a change it says yes, so that a loop fails even if that was its last turn. */
      @Override
      public boolean hasNext() {
        checkOpen();
        return remaining > 0 || keys.changes != expectedChanges;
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
        expectedChanges = keys.changes;
      }
    };
  }
}
