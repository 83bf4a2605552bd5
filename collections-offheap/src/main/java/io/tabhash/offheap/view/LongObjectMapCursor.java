package io.tabhash.offheap.view;

import io.tabhash.LongObjectCursor;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.store.LongObjectTable;

/**
 * The cursor of a map of objects.
 *
 * @param <V> the type of the values
 */
@Master(Axis.KEY_AND_VALUE)
public final class LongObjectMapCursor<V> extends LongIndexCursor implements LongObjectCursor<V> {
  private final LongObjectTable<V> objects;

  public LongObjectMapCursor(LongObjectTable<V> objects) {
    super(objects);
    this.objects = objects;
  }

  @Override
  public V value() {
    return objects.valueOf(walk.wideValue());
  }

  @Override
  public void setValue(V value) {
    objects.exchange(walk.wideValue(), value);
  }
}
