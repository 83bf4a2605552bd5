package io.tabhash;

import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;

/**
 * A test of an entry whose value is an object.
 *
 * @param <V> the type of the value
 */
@FunctionalInterface
@Master(Axis.KEY)
public interface LongObjectPredicate<V> {
  /**
   * Tests an entry.
   *
   * @param key its key
   * @param value its value
   * @return whether it matches
   */
  boolean test(@Key long key, V value);
}
