package io.tabhash.offheap.table;

import io.tabhash.TableFullException;

/** What a table says when it refuses a call, and what it says that the call has left. */
public final class Refusals {
  private Refusals() {}

  /** {@return the answer to every call after one that failed in the middle of a change} */
  public static IllegalStateException failed(String owner, Throwable cause) {
    // A "+" is linked on first use. If the stack is still full then, it fails for good.
    var message = new StringBuilder("this ").append(owner);
    message.append(" refuses every call, since a write was cut short by ").append(cause);
    return new IllegalStateException(message.toString(), cause);
  }

  /** {@return the refusal of a batch, given that of its key at this index} */
  public static TableFullException ofBatch(TableFullException full, int index) {
    return leaving(full, "the keys before index " + index + " were written, and the rest were not");
  }

  /** Runs a copy of another collection's entries, and has a refusal say what it leaves. */
  public static void whileCopying(Runnable copy) {
    try {
      copy.run();
    } catch (TableFullException full) {
      throw leaving(full, "the entries before the refused one were written, and the rest were not");
    }
  }

  /** Refuses to replace a table's entries by more than it may hold. */
  public static void checkReplacement(long entries, int maxSize) {
    if (entries > maxSize) {
      throw new TableFullException(
          entries + " entries do not fit a maxSize of " + maxSize + "; the table is unchanged");
    }
  }

  private static TableFullException leaving(TableFullException full, String state) {
    var refusal = new TableFullException(full.getMessage() + "; " + state);
    refusal.setStackTrace(full.getStackTrace());
    return refusal;
  }
}
