package io.tabhash.offheap.table;

import java.util.ConcurrentModificationException;

/** An engine with one writer, whose walks and callbacks fail once a key is added or removed. */
public interface FailFast extends Viewable {
  /** {@return a number that stays the same for as long as every address and reference holds} */
  long changes();

  void checkUnchanged(long expectedChanges);

  /** {@return what {@link #checkUnchanged} throws while the table is open} */
  static RuntimeException changed() {
    return new ConcurrentModificationException(
        "a key was added or removed, or the table resized, during a walk or a callback");
  }
}
