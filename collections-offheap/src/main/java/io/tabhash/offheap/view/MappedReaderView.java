package io.tabhash.offheap.view;

import io.tabhash.LongLongMap;
import io.tabhash.offheap.mapped.MappedScans;
import io.tabhash.offheap.mapped.MappedTable;
import java.util.Iterator;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** What {@code asMap} returns for a reader of a mapped map. It refuses every write. */
@SuppressWarnings("serial") // it is replaced
public final class MappedReaderView extends MapView<Long, Long> {
  private final MappedTable table;

  public MappedReaderView(LongLongMap owner, MappedTable table) {
    super(new ViewSource(owner, table));
    this.table = table;
  }

  @Override
  public @Nullable Long get(@Nullable Object key) {
    if (!(key instanceof Long boxed)) {
      return absent();
    }
    long[] value = new long[1];
    return table.read(boxed, value, 0) ? value[0] : null;
  }

  @Override
  public boolean containsValue(@Nullable Object value) {
    table.checkOpen();
    return value instanceof Long boxed && MappedScans.containsValue(table, boxed);
  }

  @Override
  public @Nullable Long put(Long key, Long value) {
    throw table.readOnly();
  }

  @Override
  public @Nullable Long remove(@Nullable Object key) {
    throw table.readOnly();
  }

  @Override
  <E> Iterator<E> iterator(BiFunction<Long, Long, E> element) {
    return new ConcurrentIterator<>(table, new MappedCursor(table), this::remove, element);
  }
}
