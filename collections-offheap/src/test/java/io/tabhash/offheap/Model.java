package io.tabhash.offheap;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tabhash.TableConfig;
import io.tabhash.TableFullException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/** A table beside a {@code HashMap}. Each {@link Operation} acts on both, and compares them. */
final class Model implements AutoCloseable {
  final Subject subject;

  private final Map<Long, Long> expected = new HashMap<>();
  private final TableType type;
  private final long missing;
  private final int maxSize;
  private final long[] pool;
  private SplittableRandom random = new SplittableRandom(0);

  /** The keys that have been present since the sweep's lap began, and that it has not visited. */
  private final Set<Long> unswept = new HashSet<>();

  /** Operations draw their keys from the pool, or from those present. */
  Model(TableType type, TableConfig config, long[] pool) {
    this.type = type;
    this.pool = pool;
    subject = type.create(config);
    missing = type.isMap() ? config.missingValue().orElse(0) : SetSubject.ABSENT;
    maxSize = config.maxSize();
  }

  void apply(Operation operation, long seed) {
    random = new SplittableRandom(seed);
    operation.action.accept(this);
    unswept.retainAll(expected.keySet());
    Internals.checkInvariants(subject, expected);
  }

  void get() {
    long key = key();
    assertEquals(previous(key), subject.get(key));
    assertEquals(expected.containsKey(key), subject.contains(key));
  }

  void put() {
    put(key());
  }

  void put(long key) {
    long value = value();
    write(key, () -> subject.put(key, value), () -> expected.put(key, value));
  }

  void remove() {
    long key = random.nextBoolean() ? key() : presentKey();
    assertEquals(previous(key), subject.remove(key));
    expected.remove(key);
  }

  void getAll() {
    Batch batch = batch();
    long[] values = batch.values.clone();
    boolean[] found = new boolean[values.length];
    boolean[] present = new boolean[values.length];
    int count = 0;
    for (int i = batch.from; i < batch.to; i++) {
      batch.values[i] = previous(batch.keys[i]);
      present[i] = expected.containsKey(batch.keys[i]);
      count += present[i] ? 1 : 0;
    }
    assertEquals(count, subject.getAll(batch.keys, values, batch.from, batch.to));
    assertEquals(count, subject.containsEach(batch.keys, found, batch.from, batch.to));
    assertArrayEquals(batch.values, values);
    assertArrayEquals(present, found);
  }

  void putAll() {
    Batch batch = batch();
    writeAll(
        batch,
        (old, given) -> given,
        () -> subject.putAll(batch.keys, batch.values, batch.from, batch.to));
  }

  void addAll() {
    Batch batch = batch();
    writeAll(batch, this::sum, () -> map().addAll(batch.keys, batch.values, batch.from, batch.to));
  }

  void removeAll() {
    Batch batch = batch();
    int before = expected.size();
    Arrays.stream(batch.keys, batch.from, batch.to).forEach(expected::remove);
    assertEquals(before - expected.size(), subject.removeAll(batch.keys, batch.from, batch.to));
  }

  void putTable() {
    try (Subject other = otherTable()) {
      long[] keys = other.keys().toArray();
      var batch = new Batch(keys, type.valuesFor(keys), 0, keys.length);
      writeAll(batch, (old, given) -> given, () -> subject.putAll(other));
    }
  }

  void removeSet() {
    try (Subject other = otherTable()) {
      int before = expected.size();
      expected.keySet().removeAll(other.entries().keySet());
      assertEquals(before - expected.size(), ((SetSubject) subject).removeAll(other));
    }
  }

  void retainSet() {
    try (Subject other = otherTable()) {
      int before = expected.size();
      expected.keySet().retainAll(other.entries().keySet());
      assertEquals(before - expected.size(), ((SetSubject) subject).retainAll(other));
    }
  }

  void removeIf() {
    removeShare(random.nextDouble(1.2));
  }

  void removeShare(double share) {
    Set<Long> unvisited = new HashSet<>(expected.keySet());
    int before = expected.size();
    int removed = subject.removeIf(filter(share, key -> assertTrue(unvisited.remove(key))));
    assertEquals(before - expected.size(), removed);
    assertEquals(Set.of(), unvisited, "skipped");
    unswept.retainAll(expected.keySet());
  }

  void sweep() {
    long laps = subject.table.sweepLaps();
    int before = expected.size();
    int maxSlots = 1 + random.nextInt(subject.table.capacity() + 1);
    int removed = subject.sweep(maxSlots, filter(0.2, unswept::remove));
    assertEquals(before - expected.size(), removed);
    if (subject.table.sweepLaps() != laps) {
      assertEquals(laps + 1, subject.table.sweepLaps());
      assertTrue(type.isCuckoo() || unswept.isEmpty(), () -> "the lap missed " + unswept);
      unswept.addAll(expected.keySet());
    }
  }

  /** Walks with a cursor that removes and changes entries, while present keys are put as well. */
  void walk() {
    Set<Long> unvisited = new HashSet<>(expected.keySet());
    double share = random.nextDouble(1.1);
    for (Subject.Cursor cursor = subject.cursor(); cursor.moveNext(); ) {
      long key = cursor.key();
      assertTrue(unvisited.remove(key), "visited twice");
      assertEquals(expected.get(key), cursor.value());
      if (random.nextDouble() < share) {
        cursor.remove();
        expected.remove(key);
      } else if (random.nextBoolean()) {
        expected.put(key, value());
        cursor.setValue(expected.get(key));
      } else {
        put(key);
      }
    }
    assertEquals(Set.of(), unvisited, "skipped");
  }

  void compare() {
    List<Long> order = new ArrayList<>();
    subject.forEach((key, value) -> order.add(key));
    assertEquals(order, subject.keys().boxed().toList());
    try (Subject twin = type.twin().create()) {
      expected.forEach(twin::put);
      assertEquals(twin.table, subject.table);
      assertEquals(subject.table, twin.table);
    }
    assertEquals(boxedHashCode(), subject.table.hashCode());
    assertEquals(expected.isEmpty(), subject.table.isEmpty());
    assertEquals(subject.table.capacity(), subject.table.metrics().getCapacity());
  }

  private int boxedHashCode() {
    Map<Number, Number> boxed = new HashMap<>();
    expected.forEach(
        (k, v) ->
            boxed.put(
                box(k, type.keyBytes),
                type.hasDoubles() ? (Number) v.doubleValue() : box(v, type.valueBytes)));
    return type.isMap() ? boxed.hashCode() : boxed.keySet().hashCode();
  }

  private static Number box(long number, int bytes) {
    return bytes == Long.BYTES ? (Number) number : (Number) (int) number;
  }

  /** Empties a copy, which must leave the table alone. */
  void copy() {
    try (Subject copy = subject.copy()) {
      Internals.checkInvariants(copy, expected);
      copy.table.clear();
    }
  }

  void clear() {
    int capacity = subject.table.capacity();
    long bytes = subject.table.offHeapBytes();
    subject.table.clear();
    expected.clear();
    if (type.isConcurrent()) { // while its segments grow, its capacity is its size
      assertEquals(bytes, subject.table.offHeapBytes());
    } else {
      assertEquals(capacity, subject.table.capacity());
    }
  }

  void trim() {
    int fitting = Math.min(expected.size(), subject.table.capacity());
    subject.table.trim();
    assertSettledWithRoomFor(fitting);
  }

  void ensureCapacity() {
    int entries = random.nextInt(2 * expected.size() + 20);
    subject.table.ensureCapacity(entries);
    assertSettledWithRoomFor(Math.min(entries, maxSize));
  }

  private void assertSettledWithRoomFor(int entries) {
    assertEquals(Internals.Stage.SETTLED, Internals.stage(subject));
    int capacity = subject.table.capacity();
    assertTrue(capacity >= entries, () -> "capacity " + capacity + " for " + entries);
  }

  void putIfAbsent() {
    long key = key();
    long value = value();
    write(key, () -> map().putIfAbsent(key, value), () -> expected.putIfAbsent(key, value));
  }

  void replace() {
    long key = key();
    long value = value();
    assertEquals(previous(key), map().replace(key, value));
    expected.replace(key, value);
  }

  void add() {
    long key = key();
    long delta = value();
    long old = expected.getOrDefault(key, 0L);
    boolean after = random.nextBoolean();
    write(
        key,
        () -> after ? map().addAndGet(key, delta) : map().getAndAdd(key, delta),
        () -> {
          expected.put(key, sum(old, delta));
          return after ? sum(old, delta) : old;
        });
  }

  void addOrRemove() {
    long key = random.nextBoolean() ? key() : presentKey();
    long old = expected.getOrDefault(key, 0L);
    long delta = random.nextBoolean() ? type.value(-old) : value();
    if (sum(old, delta) == 0) {
      assertEquals(0, map().addOrRemove(key, delta));
      expected.remove(key);
    } else {
      write(key, () -> map().addOrRemove(key, delta), () -> expected.merge(key, delta, this::sum));
    }
  }

  void computeIfAbsent() {
    long key = key();
    write(
        key,
        () -> map().computeIfAbsent(key, type::valueFor),
        () -> expected.computeIfAbsent(key, type::valueFor));
  }

  void merge() {
    long key = key();
    long value = value();
    MapSubject.Merger merger = (old, given) -> type.value(3 * old - given);
    write(
        key,
        () -> map().merge(key, value, merger),
        () -> expected.merge(key, value, merger::apply));
  }

  void readValues() {
    long key = key();
    long value = random.nextBoolean() ? value() : previous(presentKey());
    assertEquals(expected.getOrDefault(key, value), map().getOrDefault(key, value));
    assertEquals(expected.containsValue(value), map().containsValue(value));
    assertArrayEquals(subject.keys().map(expected::get).toArray(), map().values().toArray());
  }

  private void write(long key, LongSupplier actual, Supplier<Long> model) {
    if (isRefused(key)) {
      assertThrows(TableFullException.class, actual::getAsLong);
      return;
    }
    Long result = model.get();
    assertEquals(result == null ? missing : result, actual.getAsLong());
  }

  private void writeAll(Batch batch, MapSubject.Merger merger, Runnable actual) {
    for (int i = batch.from; i < batch.to; i++) {
      if (isRefused(batch.keys[i])) {
        assertThrows(TableFullException.class, actual::run);
        return;
      }
      expected.merge(batch.keys[i], batch.values[i], merger::apply);
    }
    actual.run();
  }

  private boolean isRefused(long key) {
    return expected.size() == maxSize && !expected.containsKey(key);
  }

  private Subject.Filter filter(double share, LongConsumer onVisit) {
    return (key, value) -> {
      assertEquals(expected.get(key), value);
      onVisit.accept(key);
      return random.nextDouble() < share && expected.remove(key) != null;
    };
  }

  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Batch(long[] keys, long[] values, int from, int to) {}

  private Batch batch() {
    int length = random.nextInt(random.nextInt(6) == 0 ? 600 : 24);
    long[] keys = LongStream.generate(this::key).limit(length).toArray();
    long[] values = LongStream.generate(this::value).limit(length).toArray();
    int from = random.nextInt(length / 4 + 1);
    return random.nextBoolean()
        ? new Batch(keys, values, 0, length)
        : new Batch(keys, values, from, length - random.nextInt(length / 4 + 1));
  }

  private Subject otherTable() {
    return (random.nextBoolean() ? type : type.twin()).filledWith(batch().keys);
  }

  private long key() {
    long[] keys = random.nextInt(8) == 0 ? TableType.extremes(type.keyBytes) : pool;
    return keys[random.nextInt(keys.length)];
  }

  private long presentKey() {
    return expected.keySet().stream()
        .skip(random.nextInt(expected.size() + 1))
        .findFirst()
        .orElse(0L);
  }

  private long value() {
    return type.value(random.nextInt(4) == 0 ? missing + random.nextInt(2) : random.nextLong());
  }

  private long sum(long a, long b) {
    return type.hasDoubles() ? a + b : type.value(a + b);
  }

  private long previous(long key) {
    return expected.getOrDefault(key, missing);
  }

  private MapSubject map() {
    return (MapSubject) subject;
  }

  @Override
  public void close() {
    subject.close();
  }
}
