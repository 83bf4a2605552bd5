package io.tabhash.offheap.view;

import io.tabhash.LongObjectCursor;
import io.tabhash.OffHeapTable;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.store.LongObjectTable;
import java.util.Iterator;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** What {@code LongObjectMap.asMap} returns. */
@Master(Axis.KEY_AND_VALUE)
public final class LongObjectMapView<V> extends PlainMapView<@Key Long, V> {
  private final LongObjectTable<V> map;

  public LongObjectMapView(OffHeapTable owner, LongObjectTable<V> map) {
    super(owner, map.index);
    this.map = map;
  }

  @Override
  public @Nullable V get(@Nullable Object key) {
    return key instanceof @Key Long boxed ? map.get(boxed) : absent();
  }

  @Override
  public boolean containsValue(@Nullable Object value) {
    return map.containsValue(value);
  }

  @Override
  public @Nullable V put(@Key Long key, V value) {
    checkWrite(key, value);
    return map.put(key, value);
  }

  @Override
  public @Nullable V remove(@Nullable Object key) {
    return key instanceof @Key Long boxed ? map.remove(boxed) : absent();
  }

  @Override
  <E> Iterator<E> iterator(BiFunction<@Key Long, V, E> element) {
    LongObjectCursor<V> entry = new LongObjectMapCursor<>(map);
    return new ViewIterator<>(
        keys, entry::moveNext, () -> element.apply(entry.key(), entry.value()), entry::remove);
  }
}
