package io.tabhash;

import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.internal.variant.Value;

/** An action on a map's entry. */
@Master({Axis.KEY, Axis.VALUE})
@FunctionalInterface
public interface LongLongConsumer {
  /**
   * Acts on one entry.
   *
   * @param key the entry's key
   * @param value the entry's value
   */
  void accept(@Key long key, @Value long value);
}
