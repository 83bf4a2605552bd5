package io.tabhash.offheap.memory;

import java.util.concurrent.atomic.AtomicBoolean;

/** What tests in other packages may see of the live blocks. */
public final class MemoryInternals {
  private MemoryInternals() {}

  /** {@return whether a block that has lost its owner is still waiting to be freed} */
  public static boolean hasOwnerlessBlock() {
    ReclaimerThread.standIn();
    var found = new AtomicBoolean();
    Shelf.forEachBlock(block -> found.compareAndSet(false, block.refersTo(null)));
    return found.get();
  }
}
