package io.tabhash.offheap.view;

import io.tabhash.LongLongMap;
import io.tabhash.offheap.concurrent.ConcurrentTable;
import io.tabhash.offheap.concurrent.Functions;
import io.tabhash.offheap.concurrent.Reads;
import io.tabhash.offheap.concurrent.Scans;
import io.tabhash.offheap.concurrent.Writes;
import java.util.Iterator;
import java.util.Objects;
import java.util.concurrent.ConcurrentMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What {@code LongLongConcurrentMap.asMap} returns. Each call on one key is one atomic step. */
@SuppressWarnings("serial") // it is replaced
public final class ConcurrentView extends MapView<Long, Long> implements ConcurrentMap<Long, Long> {
  private final ConcurrentTable table;

  public ConcurrentView(LongLongMap owner, ConcurrentTable table) {
    super(new ViewSource(owner, table));
    this.table = table;
  }

  @Override
  public @Nullable Long get(@Nullable Object key) {
    if (!(key instanceof Long boxed)) {
      return absent();
    }
    long[] value = new long[1];
    return Reads.read(table, boxed, value, 0) ? value[0] : null;
  }

  @Override
  public boolean containsValue(@Nullable Object value) {
    table.checkOpen();
    return value instanceof Long boxed && Scans.containsValue(table, boxed);
  }

  @Override
  public @Nullable Long put(Long key, Long value) {
    checkWrite(key, value);
    return Functions.getAndUpdate(table, key, old -> value);
  }

  @Override
  public @Nullable Long putIfAbsent(Long key, Long value) {
    checkWrite(key, value);
    return Functions.getAndUpdate(table, key, old -> old == null ? value : old);
  }

  @Override
  public @Nullable Long replace(Long key, Long value) {
    checkWrite(key, value);
    return Functions.getAndUpdateIfPresent(table, key, old -> old == null ? null : value);
  }

  @Override
  public boolean replace(Long key, @Nullable Long expected, Long update) {
    checkWrite(key, update);
    return expected != null && Writes.replace(table, key, expected, update);
  }

  @Override
  public @Nullable Long remove(@Nullable Object key) {
    return key instanceof Long boxed
        ? Functions.getAndUpdateIfPresent(table, boxed, old -> null)
        : absent();
  }

  @Override
  public boolean remove(@Nullable Object key, @Nullable Object value) {
    table.checkOpen();
    return key instanceof Long boxed
        && value instanceof Long expected
        && Writes.remove(table, boxed, expected);
  }

  @Override
  public @Nullable Long compute(
      Long key,
      BiFunction<? super Long, ? super @Nullable Long, ? extends @Nullable Long> function) {
    checkWrite(key, function);
    return updateAndGet(key, old -> function.apply(key, old));
  }

  @Override
  public @Nullable Long computeIfAbsent(
      Long key, Function<? super Long, ? extends @Nullable Long> function) {
    checkWrite(key, function);
    table.checkWritable();
    Long found = get(key);
    return found != null
        ? found
        : updateAndGet(key, old -> old == null ? function.apply(key) : old);
  }

  @Override
  public @Nullable Long computeIfPresent(
      Long key, BiFunction<? super Long, ? super Long, ? extends @Nullable Long> function) {
    checkWrite(key, function);
    return updateAndGet(key, old -> old == null ? null : function.apply(key, old));
  }

  @Override
  public @Nullable Long merge(
      Long key,
      Long value,
      BiFunction<? super Long, ? super Long, ? extends @Nullable Long> function) {
    checkWrite(key, function);
    Objects.requireNonNull(value, "value");
    return updateAndGet(key, old -> old == null ? value : function.apply(old, value));
  }

  private @Nullable Long updateAndGet(long key, UnaryOperator<@Nullable Long> function) {
    @Nullable Long[] result = new Long[1];
    Functions.getAndUpdate(
        table,
        key,
        old -> {
          result[0] = function.apply(old);
          return result[0];
        });
    return result[0];
  }

  @Override
  public void forEach(BiConsumer<? super Long, ? super Long> action) {
    table.checkOpen();
    Scans.forEach(table, action::accept);
  }

  @Override
  public void replaceAll(BiFunction<? super Long, ? super Long, ? extends Long> function) {
    table.checkWritable();
    Objects.requireNonNull(function, "function");
    for (Long key : keySet()) {
      computeIfPresent(key, (same, old) -> Objects.requireNonNull(function.apply(same, old)));
    }
  }

  @Override
  <E> boolean removeIf(BiFunction<Long, Long, E> element, Predicate<? super E> filter) {
    return Scans.removeIf(table, (key, value) -> filter.test(element.apply(key, value))) > 0;
  }

  @Override
  <E> boolean removeSeen(BiFunction<Long, Long, E> element, Predicate<? super E> test, long most) {
    long removed = 0;
    for (var entry = new ConcurrentCursor(table); removed < most && entry.moveNext(); ) {
      if (test.test(element.apply(entry.key(), entry.value())) && entry.removeIfUnchanged()) {
        removed++;
      }
    }
    return removed > 0;
  }

  @Override
  <E> Iterator<E> iterator(BiFunction<Long, Long, E> element) {
    var cursor = new ConcurrentCursor(table);
    return new ConcurrentIterator<>(table, cursor, cursor::remove, element);
  }
}
