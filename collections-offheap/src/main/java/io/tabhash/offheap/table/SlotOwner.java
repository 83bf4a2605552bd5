package io.tabhash.offheap.table;

/** Keeps what the values of an index refer to. */
public interface SlotOwner {
  /** For a table whose values refer to nothing. */
  SlotOwner NOBODY = new SlotOwner() {};

  /** Gives up what a slot's value refers to, in one change with the removal of the slot. */
  default void release(long slot) {}
}
