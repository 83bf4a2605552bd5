package io.tabhash.offheap.view;

import io.tabhash.LongLongCursor;
import io.tabhash.LongLongMap;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.internal.variant.Value;
import io.tabhash.offheap.search.LongValues;
import io.tabhash.offheap.table.FailFast;
import java.util.Iterator;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** What {@link LongLongMap#asMap} returns. */
@Master({Axis.KEY, Axis.VALUE})
public final class LongLongMapView extends PlainMapView<@Key Long, @Value Long> {
  private final LongLongMap map;

  public LongLongMapView(LongLongMap map, FailFast table) {
    super(map, table);
    this.map = map;
  }

  @Override
  public @Nullable @Value Long get(@Nullable Object key) {
    if (!(key instanceof @Key Long boxed)) {
      return absent();
    }
    @Value long value = map.get(boxed);
    boolean likeMissing =
        LongValues.equal(LongValues.widen(value), LongValues.widen(map.missingValue()));
    return !likeMissing || map.containsKey(boxed) ? value : null;
  }

  @Override
  public boolean containsValue(@Nullable Object value) {
    source.checkOpen();
    return value instanceof @Value Long boxed && map.containsValue(boxed);
  }

  @Override
  public @Nullable @Value Long put(@Key Long key, @Value Long value) {
    checkWrite(key, value);
    int before = map.size();
    @Value long previous = map.put(key, value);
    return map.size() == before ? previous : null;
  }

  @Override
  public @Nullable @Value Long remove(@Nullable Object key) {
    if (!(key instanceof @Key Long boxed)) {
      return absent();
    }
    int before = map.size();
    @Value long previous = map.remove(boxed);
    return map.size() == before ? null : previous;
  }

  @Override
  <E> Iterator<E> iterator(BiFunction<@Key Long, @Value Long, E> element) {
    LongLongCursor entry = map.cursor();
    return new ViewIterator<>(
        keys, entry::moveNext, () -> element.apply(entry.key(), entry.value()), entry::remove);
  }
}
