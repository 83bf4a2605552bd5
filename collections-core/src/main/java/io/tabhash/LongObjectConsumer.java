package io.tabhash;

import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;

/**
 * An action on an entry whose value is an object.
 *
 * @param <V> the type of the value
 */
@FunctionalInterface
@Master(Axis.KEY)
public interface LongObjectConsumer<V> {
  /**
   * Acts on an entry.
   *
   * @param key its key
   * @param value its value
   */
  void accept(@Key long key, V value);
}
