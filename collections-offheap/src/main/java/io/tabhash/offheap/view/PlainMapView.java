package io.tabhash.offheap.view;

import io.tabhash.OffHeapTable;
import io.tabhash.offheap.table.FailFast;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The view of a table that has one writer at a time, so that a call may take several steps. */
@SuppressWarnings("serial") // it is replaced
public abstract class PlainMapView<K, V> extends MapView<K, V> {
  final FailFast keys;

  PlainMapView(OffHeapTable owner, FailFast keys) {
    super(new ViewSource(owner, keys));
    this.keys = keys;
  }

  @Override
  public final @Nullable V putIfAbsent(K key, V value) {
    checkWrite(key, value);
    return super.putIfAbsent(key, value);
  }

  @Override
  public final @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    checkWrite(key, function);
    return super.compute(key, (k, old) -> guard(() -> function.apply(k, old)));
  }

  @Override
  public final @Nullable V computeIfAbsent(
      K key, Function<? super K, ? extends @Nullable V> function) {
    checkWrite(key, function);
    return super.computeIfAbsent(key, k -> guard(() -> function.apply(k)));
  }

  @Override
  public final @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    Objects.requireNonNull(function);
    return super.computeIfPresent(key, (k, old) -> guard(() -> function.apply(k, old)));
  }

  @Override
  public final @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    checkWrite(key, function);
    return super.merge(key, value, (old, given) -> guard(() -> function.apply(old, given)));
  }

  /** Runs a function of the user's, which must not add or remove keys. */
  private <T> T guard(Supplier<T> function) {
    long expected = keys.changes();
    T result = function.get();
    keys.checkUnchanged(expected);
    return result;
  }
}
