package io.tabhash.offheap.view;

import io.tabhash.OffHeapTable;
import io.tabhash.offheap.table.Table;
import java.util.Iterator;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * What a {@code java.util} view needs of its table, whatever the types.
 *
 * @param owner the map or set that the user holds
 * @param keys the table that holds its keys: the owner's engine, or its index
 */
record ViewSource(OffHeapTable owner, Table keys) {
  int size() {
    return keys.size();
  }

  void checkOpen() {
    keys.checkOpen();
  }

  /** {@return the view's text, or that its table is closed} */
  String describe(Supplier<String> text) {
    return keys.isClosed() ? keys.describeClosed() : text.get();
  }

  /** Runs a function of the user's, which must not add or remove keys. */
  <T> T guard(Supplier<T> function) {
    long expected = keys.changes();
    T result = function.get();
    keys.checkUnchanged(expected);
    return result;
  }

  /** {@return an iterator over a fresh cursor, given as its three operations} */
  <E> Iterator<E> iterator(BooleanSupplier moveNext, Supplier<E> current, Runnable remove) {
    return new ViewIterator<>(keys, moveNext, current, remove);
  }
}
