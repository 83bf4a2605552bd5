package io.tabhash.offheap;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tabhash.BytesCursor;
import io.tabhash.Hashing;
import io.tabhash.IntCursor;
import io.tabhash.LongCursor;
import io.tabhash.OffHeapTable;
import io.tabhash.TableConfig;
import io.tabhash.offheap.bytes.BytesInternals;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;

/** Any table under keys that count up, so that a key tells its own age, in a set too. */
final class Expiring implements AutoCloseable {
  /** Makes one class of table. */
  interface Kind extends Function<TableConfig, Expiring> {}

  private interface Sweeper {
    int sweep(int maxSlots, LongPredicate filter);
  }

  /** A cursor of any type. */
  private record Walk(BooleanSupplier next, Runnable remove) {
    Walk(LongCursor cursor) {
      this(cursor::moveNext, cursor::remove);
    }

    Walk(BytesCursor cursor) {
      this(cursor::moveNext, cursor::remove);
    }

    Walk(IntCursor cursor) {
      this(cursor::moveNext, cursor::remove);
    }
  }

  /** The calls on one key. The finder fails if the key has a wrong value. */
  private record Keyed(LongConsumer adder, LongConsumer remover, LongPredicate finder) {}

  final OffHeapTable table;

  /** The number of the last put. */
  long now;

  private final Keyed keyed;
  private final Sweeper sweeper;
  private final Supplier<Walk> cursors;
  private final Supplier<LongStream> keys;

  private Expiring(
      OffHeapTable table,
      Keyed keyed,
      Sweeper sweeper,
      Supplier<Walk> cursors,
      Supplier<LongStream> keys) {
    this.table = table;
    this.keyed = keyed;
    this.sweeper = sweeper;
    this.cursors = cursors;
    this.keys = keys;
  }

  /** {@return every class that has a linear index} */
  static Stream<Named<Kind>> linear() {
    return Stream.concat(
        kinds(true),
        Stream.of(
            Named.of("OBJECT_MAP", Expiring::objects),
            Named.of("INT_OBJECT_MAP", Expiring::intObjects),
            Named.of("BYTES_MAP", Expiring::bytes),
            Named.of("RECORD_MAP", Expiring::records)));
  }

  static Stream<Named<Kind>> all() {
    return Stream.concat(linear(), cuckoo());
  }

  static Stream<Named<Kind>> cuckoo() {
    return kinds(false);
  }

  private static Stream<Named<Kind>> kinds(boolean linear) {
    return Stream.of(TableType.values())
        .filter(type -> type.isCuckoo() != linear)
        .map(type -> Named.of(type.name(), config -> of(type.create(config))));
  }

  static Expiring of(Subject subject) {
    return new Expiring(
        subject.table,
        new Keyed(
            subject::add,
            subject::remove,
            key -> subject.contains(key) && is(subject.type.valueFor(key), subject.get(key))),
        (slots, filter) -> subject.sweep(slots, (key, value) -> filter.test(key)),
        () -> new Walk(subject.cursor()),
        subject::keys);
  }

  private static Expiring objects(TableConfig config) {
    var map = new LongObjectMap<String>(config);
    return new Expiring(
        map,
        new Keyed(
            key -> map.put(key, "value"),
            map::remove,
            key -> map.containsKey(key) && is("value", map.get(key))),
        (slots, filter) -> map.sweep(slots, (key, value) -> filter.test(key)),
        () -> new Walk(map.cursor()),
        map::keys);
  }

  private static Expiring intObjects(TableConfig config) {
    var map = new IntObjectMap<String>(config);
    return new Expiring(
        map,
        new Keyed(
            key -> map.put((int) key, "value"),
            key -> map.remove((int) key),
            key -> map.containsKey((int) key) && is("value", map.get((int) key))),
        (slots, filter) -> map.sweep(slots, (key, value) -> filter.test(key)),
        () -> new Walk(map.cursor()),
        () -> map.keys().asLongStream());
  }

  private static Expiring records(TableConfig config) {
    var map = new LongRecordMap(8, config);
    return new Expiring(
        map,
        new Keyed(
            map::insert,
            map::removeKey,
            key -> map.containsKey(key) && is(0L, map.getLong(map.find(key), 0))),
        (slots, filter) -> map.sweep(slots, (key, handle) -> filter.test(key)),
        () -> new Walk(map.cursor()),
        map::keys);
  }

  /** Its reduced keys do not count up, so an adaptive map might move, and start its lap again. */
  static Expiring bytes(TableConfig config) {
    var map = new BytesMap(config.hashing(Hashing.TABULATION));
    return new Expiring(
        map,
        new Keyed(
            key -> map.putLong("key " + key, key),
            key -> map.remove("key " + key),
            key -> map.containsKey("key " + key) && is(key, map.getLong("key " + key, 0))),
        (slots, filter) -> map.sweep(slots, entry -> filter.test(entry.longValue())),
        () -> new Walk(map.cursor()),
        () -> {
          LongStream.Builder keys = LongStream.builder();
          map.forEach(entry -> keys.add(entry.longValue()));
          return keys.build();
        });
  }

  private static boolean is(Object expected, Object value) {
    assertEquals(expected, value);
    return true;
  }

  void put(int count) {
    for (int i = 0; i < count; i++) {
      add(++now);
    }
  }

  void add(long key) {
    keyed.adder.accept(key);
  }

  void remove(long key) {
    keyed.remover.accept(key);
  }

  boolean holds(long key) {
    return keyed.finder.test(key);
  }

  LongStream keys() {
    return keys.get();
  }

  /** Checks that its size, a walk and lookups agree on the keys, of which none is past now. */
  void checkWhole() {
    long[] found = LongStream.rangeClosed(0, now).filter(this::holds).toArray();
    assertArrayEquals(found, keys().sorted().toArray(), "the keys of a walk");
    assertEquals(found.length, table.size(), "size");
  }

  /** Sweeps one slice for the keys that are older than so many puts. */
  void sweep(int maxSlots, long lifetime) {
    sweeper.sweep(maxSlots, key -> key < now - lifetime);
  }

  /** Removes the first entries of a fresh cursor. */
  void evict(int count) {
    Walk cursor = cursors.get();
    for (int i = 0; i < count && cursor.next.getAsBoolean(); i++) {
      cursor.remove.run();
    }
  }

  /** {@return the memory that a table of fixed size takes in advance} */
  long fixedBytes() {
    return table instanceof BytesMap map ? BytesInternals.indexBytes(map) : table.offHeapBytes();
  }

  LongStream ages() {
    return keys().map(key -> now - key);
  }

  long oldest() {
    return ages().max().orElse(0);
  }

  @Override
  public void close() {
    table.close();
  }
}
