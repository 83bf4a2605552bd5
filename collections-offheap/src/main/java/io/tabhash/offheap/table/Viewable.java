package io.tabhash.offheap.table;

/** What a {@code java.util} view needs of an engine, whatever its types. */
public interface Viewable {
  int size();

  void checkOpen();

  /** {@return whether it refuses calls: after {@code close}, or after a write that failed} */
  boolean isClosed();

  /** {@return what {@code toString} says of such a table} */
  String describeClosed();

  /** {@return whether others may write during a call} */
  default boolean isShared() {
    return false;
  }
}
