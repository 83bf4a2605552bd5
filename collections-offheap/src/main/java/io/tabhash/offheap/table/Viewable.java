package io.tabhash.offheap.table;

/** What a {@code java.util} view needs of an engine, whatever its types. */
public interface Viewable {
  int size();

  void checkOpen();

  boolean isClosed();

  /** {@return what {@code toString} says of a closed table} */
  String describeClosed();
}
