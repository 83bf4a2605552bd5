package io.tabhash.offheap.memory;

import io.tabhash.TableFullException;
import java.util.concurrent.atomic.AtomicLong;

/** The native bytes that the tables of one scope hold, which never pass its cap. */
public final class Account {
  private static final String FULL = "the scope is full";

  private final long cap;
  private final AtomicLong bytes = new AtomicLong();

  /** Takes {@link Long#MAX_VALUE} for no cap. */
  public Account(long cap) {
    this.cap = cap;
  }

  public long bytes() {
    return bytes.get();
  }

  public boolean isCapped() {
    return cap != Long.MAX_VALUE;
  }

  /** {@return the bytes that are left} Another thread may take them at any time. */
  public long room() {
    return cap - bytes();
  }

  /** Throws {@link TableFullException} unless it has room for so many bytes now. */
  public void require(long more) {
    long held = bytes();
    if (more > cap - held) {
      throw refusal(held, more);
    }
  }

  /** Counts more bytes, or throws {@link TableFullException}. A negative number always passes. */
  void add(long more) {
    long held;
    do {
      held = bytes.get();
      if (more > cap - held) {
        throw refusal(held, more);
      }
    } while (!bytes.compareAndSet(held, held + more));
  }

  /** {@return whether it is a scope that has refused, and not a table} */
  public static boolean isRefusal(TableFullException full) {
    return String.valueOf(full.getMessage()).startsWith(FULL);
  }

  private TableFullException refusal(long held, long more) {
    return new TableFullException(
        FULL
            + ": its tables hold "
            + held
            + " bytes and need "
            + more
            + " more, but its cap is "
            + cap);
  }
}
