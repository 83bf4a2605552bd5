package io.tabhash.offheap.bytes;

import io.tabhash.TableFullException;
import io.tabhash.offheap.memory.Arena;
import io.tabhash.offheap.table.Budget;

/** A map's {@code maxBytes}, over its index and its cells. */
final class Cap implements Budget {
  /** The cap, or {@link Long#MAX_VALUE}. */
  long maxBytes;

  /** What a map may hold beyond the cap while it is being loaded. */
  long leeway;

  private final Arena cells;

  Cap(long maxBytes, Arena cells) {
    this.maxBytes = maxBytes;
    this.cells = cells;
  }

  @Override
  public boolean isCapped() {
    return maxBytes != Long.MAX_VALUE;
  }

  @Override
  public long room(long indexBytes) {
    long room = maxBytes - indexBytes - cells.footprint();
    return Math.min(room, Long.MAX_VALUE - leeway) + leeway;
  }

  @Override
  public void require(long bytes, long indexBytes) {
    if (room(indexBytes) < bytes) {
      throw refusal(bytes, indexBytes);
    }
  }

  TableFullException refusal(long bytes, long indexBytes) {
    return new TableFullException(
        "the table is full: it holds "
            + (indexBytes + cells.footprint())
            + " bytes and needs "
            + bytes
            + " more, but its maxBytes is "
            + maxBytes);
  }
}
