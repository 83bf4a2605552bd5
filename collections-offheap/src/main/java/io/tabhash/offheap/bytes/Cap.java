package io.tabhash.offheap.bytes;

import io.tabhash.TableFullException;
import io.tabhash.offheap.linear.LongLongLinearTable;
import io.tabhash.offheap.memory.Account;
import io.tabhash.offheap.memory.Arena;
import io.tabhash.offheap.table.Budget;

/**
 * A map's {@code maxBytes}, over its index and its cells. At this cap a map rearranges itself to
 * make room. A scope's cap only refuses memory, as the system might.
 */
final class Cap implements Budget {
  /** What a map may hold beyond the cap while it is being loaded. */
  long leeway;

  private final LongLongLinearTable index;
  private final Arena cells;
  private long maxBytes = Long.MAX_VALUE;

  Cap(LongLongLinearTable index, Arena cells) {
    this.index = index;
    this.cells = cells;
  }

  /** {@return the cap, or {@link Long#MAX_VALUE}} */
  long maxBytes() {
    return maxBytes;
  }

  void set(long maxBytes) {
    this.maxBytes = maxBytes;
    if (isCapped()) {
      index.policy().limitBy(this);
    }
  }

  @Override
  public boolean isCapped() {
    return maxBytes != Long.MAX_VALUE;
  }

  /** {@return the bytes that are left} As many of them as are wanted are really free. */
  long roomFor(long wanted) {
    return isCapped() ? index.policy().room(wanted) : Long.MAX_VALUE;
  }

  /** {@return the bytes that the map's scope has left, if it is in one} */
  long roomInScope() {
    Account account = index.plan.context.account;
    return account == null ? Long.MAX_VALUE : account.room() + cells.reserveLeft();
  }

  /** {@return the bytes that the index holds, or that are kept for its first key} */
  long indexBytes() {
    return isCapped() ? index.policy().reservedBytes() : index.offHeapBytes();
  }

  /** Throws if one more key would need a larger index than the cap allows. */
  void checkRoomToGrow() {
    if (isCapped()) {
      index.policy().checkRoomToGrow();
    }
  }

  @Override
  public long room(long indexBytes) {
    long room = maxBytes - indexBytes - cells.footprint();
    return Math.min(room, Long.MAX_VALUE - leeway) + leeway;
  }

  @Override
  public void require(long bytes, long indexBytes) {
    if (room(indexBytes) < bytes) {
      throw refusal(bytes);
    }
  }

  TableFullException refusal(long bytes) {
    return new TableFullException(
        "the table is full: it holds "
            + (indexBytes() + cells.footprint())
            + " bytes and needs "
            + bytes
            + " more, but its maxBytes is "
            + maxBytes);
  }
}
