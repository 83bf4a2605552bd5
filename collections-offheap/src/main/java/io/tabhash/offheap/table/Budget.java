package io.tabhash.offheap.table;

/** A cap on the native memory of an index and of what lies beside it, together. */
public interface Budget {
  /** For tables that have no cap. */
  Budget NONE = new Budget() {};

  default boolean isCapped() {
    return false;
  }

  /** {@return how many bytes may still be taken, while the index holds so many} */
  default long room(long indexBytes) {
    return Long.MAX_VALUE;
  }

  /** Throws {@link io.tabhash.TableFullException} unless there is room for so many bytes. */
  default void require(long bytes, long indexBytes) {}
}
