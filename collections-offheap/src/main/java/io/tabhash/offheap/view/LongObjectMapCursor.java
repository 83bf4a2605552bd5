package io.tabhash.offheap.view;

import io.tabhash.LongObjectCursor;
import io.tabhash.offheap.store.ObjectTable;

/**
 * The cursor of a map of objects.
 *
 * @param <V> the type of the values
 */
public final class LongObjectMapCursor<V> extends IndexCursor implements LongObjectCursor<V> {
  private final ObjectTable<V> objects;

  public LongObjectMapCursor(ObjectTable<V> objects) {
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
