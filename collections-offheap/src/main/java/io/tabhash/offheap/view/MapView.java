package io.tabhash.offheap.view;

import io.tabhash.offheap.table.Refusals;
import java.io.Serial;
import java.io.Serializable;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A table as a live {@link Map}. Subclasses box and unbox; all the rest of the contract is here. No
 * value is null, so null always means an absent key.
 */
@SuppressWarnings("serial") // it is replaced
public abstract class MapView<K, V> extends AbstractMap<K, V> implements Serializable {
  final ViewSource source;

  MapView(ViewSource source) {
    source.checkOpen();
    this.source = source;
  }

  /** {@return an iterator that makes an element of each key and value} */
  abstract <E> Iterator<E> iterator(BiFunction<K, V, E> element);

  /** {@return whether it removed any entry whose element matches} */
  <E> boolean removeIf(BiFunction<K, V, E> element, Predicate<? super E> filter) {
    return removeSeen(element, filter, Long.MAX_VALUE);
  }

  /**
   * The same for at most so many entries, with a test that may take locks of its own. An entry
   * stays if another thread has changed it since it was tested.
   */
  <E> boolean removeSeen(BiFunction<K, V, E> element, Predicate<? super E> test, long most) {
    long removed = 0;
    for (Iterator<E> each = iterator(element); removed < most && each.hasNext(); ) {
      if (test.test(each.next())) {
        each.remove();
        removed++;
      }
    }
    return removed > 0;
  }

  @Override
  public abstract @Nullable V get(@Nullable Object key);

  @Override
  public abstract boolean containsValue(@Nullable Object value);

  @Override
  public abstract @Nullable V put(K key, V value);

  @Override
  public abstract @Nullable V remove(@Nullable Object key);

  /** The answer to a query with null or with another type. */
  final @Nullable V absent() {
    source.checkOpen();
    return null;
  }

  /** Refuses a write to a closed table, or with a null. */
  final void checkWrite(K key, Object value) {
    source.checkOpen();
    Objects.requireNonNull(key, "key");
    Objects.requireNonNull(value);
  }

  @Override
  public final int size() {
    return source.size();
  }

  @Override
  public final void clear() {
    source.owner().clear();
  }

  @Override
  public final boolean containsKey(@Nullable Object key) {
    return get(key) != null;
  }

  @Override
  public final void putAll(Map<? extends K, ? extends V> other) {
    source.checkOpen();
    Refusals.whileCopying(() -> super.putAll(other));
  }

  @Override
  public final Set<K> keySet() {
    return new Keys();
  }

  @Override
  public final Collection<V> values() {
    return new Values();
  }

  @Override
  public final Set<Entry<K, V>> entrySet() {
    return new Entries();
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    source.checkOpen();
    return super.equals(other);
  }

  @Override
  public final int hashCode() {
    return entrySet().hashCode();
  }

  @Override
  public final String toString() {
    return source.describe(super::toString);
  }

  @Serial
  final Object writeReplace() {
    return new SerialView(source.owner(), /* isSet= */ false);
  }

  /** The keys. */
  public final class Keys extends SetView<K> {
    Keys() {
      super(MapView.this.source);
    }

    @Override
    public Iterator<K> iterator() {
      return MapView.this.iterator((key, value) -> key);
    }

    @Override
    public boolean contains(@Nullable Object key) {
      return containsKey(key);
    }

    @Override
    public boolean remove(@Nullable Object key) {
      return MapView.this.remove(key) != null;
    }
  }

  /** The values. */
  public final class Values extends CollectionView<V> {
    Values() {
      super(MapView.this.source);
    }

    @Override
    public Iterator<V> iterator() {
      return MapView.this.iterator((key, value) -> value);
    }

    @Override
    public boolean contains(@Nullable Object value) {
      return containsValue(value);
    }

    @Override
    public boolean removeIf(Predicate<? super V> filter) {
      return MapView.this.removeIf((key, value) -> value, Objects.requireNonNull(filter));
    }

    @Override
    public boolean remove(@Nullable Object value) {
      return removeSeen((key, held) -> held, held -> value != null && value.equals(held), 1);
    }

    @Override
    boolean removeEach(Predicate<? super V> test) {
      return removeSeen((key, value) -> value, test, Long.MAX_VALUE);
    }
  }

  /** The entries. */
  public final class Entries extends SetView<Entry<K, V>> {
    Entries() {
      super(MapView.this.source);
    }

    @Override
    public Iterator<Entry<K, V>> iterator() {
      return MapView.this.iterator(WritingEntry::new);
    }

    @Override
    public boolean removeIf(Predicate<? super Entry<K, V>> filter) {
      return MapView.this.removeIf(WritingEntry::new, Objects.requireNonNull(filter));
    }

    @Override
    boolean removeEach(Predicate<? super Entry<K, V>> test) {
      return removeSeen(WritingEntry::new, test, Long.MAX_VALUE);
    }

    @Override
    public boolean contains(@Nullable Object element) {
      source.checkOpen();
      return element instanceof Entry<?, ?> entry
          && entry.getValue() != null
          && entry.getValue().equals(get(entry.getKey()));
    }

    @Override
    public boolean remove(@Nullable Object element) {
      source.checkOpen();
      return element instanceof Entry<?, ?> entry
          && MapView.this.remove(entry.getKey(), entry.getValue());
    }
  }

  /** A copy of an entry, whose {@code setValue} also writes to the table if the key is still in. */
  @SuppressWarnings("serial") // like a HashMap's entries, it is not meant to be serialised
  public final class WritingEntry extends SimpleEntry<K, V> {
    WritingEntry(K key, V value) {
      super(key, value);
    }

    @Override
    public V setValue(V value) {
      checkWrite(getKey(), value);
      V stored = replace(getKey(), value);
      V copied = super.setValue(value);
      return stored != null ? stored : copied;
    }
  }
}
