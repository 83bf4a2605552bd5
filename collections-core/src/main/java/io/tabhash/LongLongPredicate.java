package io.tabhash;

import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.internal.variant.Value;

/** A test of a map's entry. */
@Master({Axis.KEY, Axis.VALUE})
@FunctionalInterface
public interface LongLongPredicate {
  /**
   * Tests one entry.
   *
   * @param key the entry's key
   * @param value the entry's value
   * @return whether it matches
   */
  boolean test(@Key long key, @Value long value);
}
