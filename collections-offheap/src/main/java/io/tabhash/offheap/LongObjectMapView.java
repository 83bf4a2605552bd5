package io.tabhash.offheap;

import io.tabhash.LongObjectCursor;
import java.util.Iterator;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** What {@link LongObjectMap#asMap} returns. */
final class LongObjectMapView<V> extends MapView<Long, V> {
  private final LongObjectMap<V> map;

  LongObjectMapView(LongObjectMap<V> map) {
    super(new ViewSource(map, map.index));
    this.map = map;
  }

  @Override
  public @Nullable V get(@Nullable Object key) {
    return key instanceof Long boxed ? map.get(boxed) : absent();
  }

  @Override
  public boolean containsValue(@Nullable Object value) {
    return map.containsValue(value);
  }

  @Override
  public @Nullable V put(Long key, V value) {
    checkWrite(key, value);
    return map.put(key, value);
  }

  @Override
  public @Nullable V remove(@Nullable Object key) {
    return key instanceof Long boxed ? map.remove(boxed) : absent();
  }

  @Override
  <E> Iterator<E> iterator(BiFunction<Long, V, E> element) {
    LongObjectCursor<V> entry = map.cursor();
    return source.iterator(
        entry::moveNext, () -> element.apply(entry.key(), entry.value()), entry::remove);
  }
}
