package io.tabhash.offheap.table;

import io.tabhash.TableFullException;
import java.util.function.LongSupplier;

/** A cap on the native memory of an index and of what lies beside it, together. */
public final class Budget {
  /** For tables that have no cap. Nobody sets its fields. */
  public static final Budget NONE = new Budget(Long.MAX_VALUE, () -> 0);

  /** The cap, or {@link Long#MAX_VALUE}. */
  public long maxBytes;

  /** What a map may hold beyond the cap while it is being loaded. */
  public long leeway;

  private final LongSupplier besideIndex;

  public Budget(long maxBytes, LongSupplier besideIndex) {
    this.maxBytes = maxBytes;
    this.besideIndex = besideIndex;
  }

  public boolean isCapped() {
    return maxBytes != Long.MAX_VALUE;
  }

  /** {@return how many bytes may still be taken, while the index holds so many} */
  public long room(long indexBytes) {
    long room = maxBytes - indexBytes - besideIndex.getAsLong();
    return Math.min(room, Long.MAX_VALUE - leeway) + leeway;
  }

  public void require(long bytes, long indexBytes) {
    if (room(indexBytes) < bytes) {
      throw refusal(bytes, indexBytes);
    }
  }

  public TableFullException refusal(long bytes, long indexBytes) {
    return new TableFullException(
        "the table is full: it holds "
            + (indexBytes + besideIndex.getAsLong())
            + " bytes and needs "
            + bytes
            + " more, but its maxBytes is "
            + maxBytes);
  }
}
