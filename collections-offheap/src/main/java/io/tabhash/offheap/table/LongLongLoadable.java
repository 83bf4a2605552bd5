package io.tabhash.offheap.table;

import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;

/** An engine that a snapshot can be read into. */
@Master({Axis.KEY, Axis.VALUE, Axis.NO_VALUE})
public interface LongLongLoadable extends Engine {
  int size();

  /**
   * Adds the first entries of two arrays, a block at most. A key that is present adds no entry. The
   * table has room for all of them, and may overwrite the arrays.
   */
  void load(@Key long[] keys, long[] values, int count);
}
