package io.tabhash.offheap.store;

import io.tabhash.offheap.memory.Memory;
import org.jspecify.annotations.Nullable;

/**
 * The values of a {@link LongObjectTable}, each in a numbered place on the heap. The numbers of the
 * vacated places wait on a native stack, which always has room for all of them.
 */
final class ReferenceStore<V> implements ValueStore {
  private final transient NativeArray vacated;
  private PagedObjectArray places;
  private int capacity;
  private int vacancies;

  /** The places from here on are empty, and not on the stack. */
  private int used;

  ReferenceStore(int initial, int limit) {
    places = new PagedObjectArray(Math.min(initial, limit));
    vacated = new NativeArray(Integer.BYTES, initial, limit);
    capacity = Math.min(places.capacity(), vacated.capacity());
  }

  /** The reference must be one that {@link #add} gave out. */
  @SuppressWarnings({"unchecked", "NullAway"}) // a place in use holds a V
  V get(long reference) {
    return (V) places.get((int) reference);
  }

  /** The same, or null for {@link LongIndexedTable#ABSENT}. */
  @Nullable V getOrNull(long reference) {
    return get(reference);
  }

  boolean contains(Object value) {
    for (int place = 0; place < used; place++) {
      Object held = places.get(place);
      if (held != null && value.equals(held)) {
        return true;
      }
    }
    return false;
  }

  void set(long reference, V value) {
    places.set((int) reference, value);
  }

  /** {@return the value's reference} The caller has made room. */
  int add(V value) {
    int place = vacancies == 0 ? used++ : Memory.getInt(vacated.address(--vacancies));
    places.set(place, value);
    return place;
  }

  @Override
  public void release(long reference) {
    places.set((int) reference, null);
    Memory.putInt(vacated.address(vacancies++), (int) reference);
  }

  @Override
  public int capacity() {
    return capacity;
  }

  @Override
  public void reserve(int values) {
    places.reserve(values);
    vacated.reserve(values);
    capacity = Math.min(places.capacity(), vacated.capacity());
  }

  @Override
  public void clear() {
    places.clear(used);
    used = 0;
    vacancies = 0;
  }

  @Override
  public long offHeapBytes() {
    return vacated.footprint();
  }

  @Override
  public void close() {
    used = 0;
    vacated.close();
    places = new PagedObjectArray(0);
  }
}
