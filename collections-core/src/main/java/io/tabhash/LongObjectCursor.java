package io.tabhash;

import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;

/**
 * A reusable walk over a map of objects, by the rules of {@link LongLongCursor}.
 *
 * @param <V> the type of the values
 */
@Master(Axis.KEY)
public interface LongObjectCursor<V> extends LongCursor {
  /** {@return the current value} */
  V value();

  /**
   * Replaces the current value.
   *
   * @param value the new value, not null
   */
  void setValue(V value);
}
