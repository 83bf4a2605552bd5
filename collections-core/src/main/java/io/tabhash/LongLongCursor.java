package io.tabhash;

import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.internal.variant.Value;

/**
 * A reusable walk over a map, which starts before the first entry. Cursors are independent of each
 * other, and keep their table's memory alive.
 *
 * <p>Once a key is added or removed other than through this cursor, every method but {@link #reset}
 * throws {@link java.util.ConcurrentModificationException}, unless the map is a concurrent one.
 * Those that need a current entry throw {@link IllegalStateException} before the first move, after
 * the last, and after {@link #remove}.
 */
@Master({Axis.KEY, Axis.VALUE})
public interface LongLongCursor {
  /** {@return whether there was another entry to move to} */
  boolean moveNext();

  /** {@return the current key} */
  @Key
  long key();

  /** {@return the current value} */
  @Value
  long value();

  /**
   * Replaces the current value.
   *
   * @param value the new value
   */
  void setValue(@Value long value);

  /** Removes the current entry. The walk still visits every other entry exactly once. */
  void remove();

  /** Goes back to before the first entry, and accepts any changes made to the table so far. */
  void reset();
}
