package io.tabhash.offheap.store;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The values of a {@link LongObjectTable}, each in a numbered place on the heap.
 *
 * <p>The first places are one plain array, the <i>head</i>, which a hit reaches a fifth sooner. It
 * has those that were asked for in advance, and grows by copying up to a page. A small store is no
 * more than that, and searches it for a vacant place. A large one has an {@link Annex}.
 */
final class ReferenceStore<V> implements ValueStore {
  private static final int MAX_SMALL = 128;

  /** A longer head could fail for want of one free stretch of heap. */
  private static final int MAX_HEAD = 1 << 24;

  private static final Object[] NO_PLACES = {};

  private @Nullable Object[] head = NO_PLACES;
  private @Nullable Annex annex;

  /** With an annex, the first place that was never used. Without, none before it is vacant. */
  private int next;

  // It grows to the nearer of two marks: the next step of a NativeArray with these initial cells,
  // and a bound that doubles up to a page and then rises by pages. Users see that as capacity().
  private final int initial;
  private int bound;

  ReferenceStore(int initial, boolean inAdvance) {
    this.initial = initial;
    bound = Math.min(initial, MAX_HEAD);
    if (inAdvance) {
      head = new Object[bound];
      reserve(initial);
    }
  }

  /** Makes a copy, in which every reference holds. */
  ReferenceStore(ReferenceStore<V> source) {
    initial = source.initial;
    bound = source.bound;
    next = source.next;
    head = source.head.clone();
    annex = source.annex == null ? null : source.annex.copy();
  }

  /** The reference must be one that {@link #add} gave out. */
  @SuppressWarnings("NullAway") // a place in use holds a value
  V get(long reference) {
    return getOrNull(reference);
  }

  /** The same, or null for {@link LongIndexedTable#ABSENT}. */
  @SuppressWarnings("unchecked")
  @Nullable V getOrNull(long reference) {
    int place = (int) reference;
    @Nullable Object[] head = this.head;
    if (place >= 0 && place < head.length) {
      return (V) head[place];
    }
    return place < 0 ? null : (V) Objects.requireNonNull(annex).get(place - head.length);
  }

  @Override
  public long touch(long reference) {
    return getOrNull(reference) == null ? 0 : 1;
  }

  void set(long reference, @Nullable V value) {
    int place = (int) reference;
    @Nullable Object[] head = this.head;
    if (place >= 0 && place < head.length) {
      head[place] = value;
    } else {
      Objects.requireNonNull(annex).set(place - head.length, value);
    }
  }

  boolean contains(Object value) {
    for (int place = 0; place < used(); place++) { // equals may change the map
      Object held = getOrNull(place);
      if (held != null && value.equals(held)) {
        return true;
      }
    }
    return false;
  }

  /** {@return the place from which on all are vacant} */
  private int used() {
    return annex == null ? head.length : next;
  }

  /** {@return the value's reference} The caller has made room. */
  int add(V value) {
    int place;
    if (annex == null) {
      place = searchVacant();
    } else {
      place = annex.vacancies.isEmpty() ? next++ : annex.vacancies.take();
    }
    set(place, value);
    return place;
  }

  private int searchVacant() {
    int place = next;
    while (head[place] != null) {
      place++;
    }
    next = place + 1;
    return place;
  }

  @Override
  public void release(long reference) {
    set(reference, null);
    if (annex == null) {
      next = Math.min(next, (int) reference);
    } else {
      annex.vacancies.add((int) reference);
    }
  }

  @Override
  public int room() {
    Annex annex = this.annex; // once, for a Reading
    return annex == null ? head.length : annex.room;
  }

  @Override
  public int capacity() {
    return Math.max(room(), initial);
  }

  @Override
  public void reserve(int values) {
    int raised = boundFor(values);
    int room = Math.min(raised, NativeArray.capacityFor(initial, Math.max(values, room())));
    if (room > MAX_SMALL && annex == null) {
      addAnnex();
    }
    if (head.length < Math.min(room, Annex.PAGE)) {
      head = Arrays.copyOf(head, Math.min(room, Annex.PAGE));
    }
    if (annex != null) {
      annex.reserve(room - head.length);
      annex.vacancies.reserve(room);
      annex.room = room;
    }
    bound = raised;
  }

  private int boundFor(int values) {
    long raised = bound;
    if (raised < Math.min(values, Annex.PAGE)) {
      raised = Math.min(Annex.PAGE, Math.max(values, 2 * raised));
    }
    long lacking = Math.max(0, values - raised);
    return (int) Math.min(Integer.MAX_VALUE, raised + ((lacking + Annex.PAGE - 1) & -Annex.PAGE));
  }

  /** A head that is past the size of a small store is new, and so has no value. */
  private void addAnnex() {
    int used = head.length <= MAX_SMALL ? head.length : 0;
    var added = new Annex(new Vacancies());
    added.room = used;
    added.vacancies.reserve(used);
    for (int place = 0; place < used; place++) {
      if (head[place] == null) {
        added.vacancies.add(place);
      }
    }
    annex = added;
    next = used;
  }

  @Override
  public void clear() {
    int used = used();
    Arrays.fill(head, 0, Math.min(used, head.length), null);
    if (annex != null) {
      annex.clear(used - head.length);
    }
    next = 0;
  }

  @Override
  public long offHeapBytes() {
    return 0;
  }

  @Override
  public void close() {
    head = NO_PLACES;
    annex = null;
  }
}
