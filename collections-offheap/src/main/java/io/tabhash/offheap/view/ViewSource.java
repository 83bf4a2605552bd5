package io.tabhash.offheap.view;

import io.tabhash.OffHeapTable;
import io.tabhash.offheap.table.Viewable;
import java.util.function.Supplier;

/**
 * What a {@code java.util} view needs of its table, whatever the types.
 *
 * @param owner the map or set that the user holds
 * @param keys the table that holds its keys: the owner's engine, or its index
 */
record ViewSource(OffHeapTable owner, Viewable keys) {
  int size() {
    return keys.size();
  }

  void checkOpen() {
    keys.checkOpen();
  }

  /** {@return whether other threads may write during a call} */
  boolean isShared() {
    return keys.isShared();
  }

  /** {@return the view's text, or that its table is closed} */
  String describe(Supplier<String> text) {
    return keys.isClosed() ? keys.describeClosed() : text.get();
  }
}
