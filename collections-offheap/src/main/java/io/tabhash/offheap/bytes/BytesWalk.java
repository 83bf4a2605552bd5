package io.tabhash.offheap.bytes;

import io.tabhash.offheap.table.LongLongWalk;

/** A walk that can be paused: over the slots of the index, and down the chain of each. */
public final class BytesWalk {
  private static final int NO_ENTRY = -1;

  private final BytesTable table;
  private final LongLongWalk slots;
  private long expectedStamp;
  private transient boolean inChain;
  private int depth;
  private int nextDepth;

  public BytesWalk(BytesTable table) {
    this.table = table;
    slots = new LongLongWalk(table.index);
    reset();
  }

  public void reset() {
    slots.reset();
    expectedStamp = table.keyStamp();
    inChain = false;
    depth = NO_ENTRY;
  }

  public boolean moveNext() {
    table.checkKeys(expectedStamp);
    if (!inChain || Chain.cellAt(slots.current(), nextDepth) == Cell.NONE) {
      inChain = slots.moveNext();
      nextDepth = 0;
    }
    depth = inChain ? nextDepth++ : NO_ENTRY;
    table.keepAlive();
    return inChain;
  }

  /** {@return the cell that it is at} The access must end in the table's {@code keepAlive}. */
  public long cell() {
    return Chain.cellAt(slot(), depth);
  }

  public void setValue(byte[] value) {
    table.setValue(slot(), depth, value);
  }

  public void remove() {
    if (Chain.isSingle(slot())) {
      slots.remove(table);
      inChain = false;
    } else {
      table.removeFromChain(slot(), depth);
    }
    nextDepth = depth;
    depth = NO_ENTRY;
    expectedStamp = table.keyStamp();
    table.keepAlive();
  }

  private long slot() {
    table.checkKeys(expectedStamp);
    if (depth == NO_ENTRY) {
      throw new IllegalStateException("the cursor is on no entry: call moveNext() first");
    }
    return slots.current();
  }
}
