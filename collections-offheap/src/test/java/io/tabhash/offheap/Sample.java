package io.tabhash.offheap;

import io.tabhash.Hashing;
import io.tabhash.LongLongMap;
import io.tabhash.OffHeapTable;
import io.tabhash.TableConfig;
import io.tabhash.sketch.BottomKSketch;
import io.tabhash.sketch.MinHashSketch;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * One object of each class that holds entries, with the keys -10 to 9. Committed files hold these
 * very objects, so they must not change.
 */
record Sample(String name, Supplier<Object> maker) {
  static final TableConfig CONFIG =
      TableConfig.defaults().missingValue(-7).maxSize(1000).seed(5).hashing(Hashing.ADAPTIVE);

  private static final long[] KEYS = LongStream.range(-10, 10).toArray();

  /** {@return the tables and the dictionary} */
  static Stream<Sample> inNativeMemory() {
    return Stream.concat(
        Arrays.stream(TableType.inMemory()).map(Sample::of),
        Stream.of(
            new Sample("objects", Sample::objects),
            new Sample("int-objects", Sample::intObjects),
            new Sample("records", Sample::records),
            new Sample("bytes", Sample::bytes),
            new Sample("dictionary", () -> LongLongDictionary.of(KEYS, values(), -7))));
  }

  static Stream<Sample> sketches() {
    return Stream.of(
        new Sample("bottom-k", Sample::bottomK), new Sample("min-hash", Sample::minHash));
  }

  static Stream<Sample> all() {
    return Stream.concat(inNativeMemory(), sketches());
  }

  static Stream<Sample> allAndViews() {
    Sample map = of(TableType.LONG_LONG_LINEAR_MAP);
    Sample shared = of(TableType.LONG_LONG_CONCURRENT_MAP);
    Sample set = of(TableType.INT_CUCKOO_SET);
    return Stream.concat(
        all(),
        Stream.of(
            new Sample("map-view", () -> ((LongLongMap) map.make()).asMap()),
            new Sample("concurrent-view", () -> ((LongLongMap) shared.make()).asMap()),
            new Sample("set-view", () -> ((IntCuckooSet) set.make()).asSet())));
  }

  Object make() {
    return maker.get();
  }

  /** {@return what two objects have in common if they hold the same entries} */
  static Object entriesOf(Object sample) {
    return sample instanceof LongLongDictionary dictionary ? dictionary.getEntries() : sample;
  }

  static void close(Object sample) {
    if (sample instanceof LongLongConcurrentMap shared) {
      shared.closeNow();
    } else if (sample instanceof OffHeapTable table) {
      table.close();
    } else if (sample instanceof LongLongDictionary dictionary) {
      dictionary.closeNow();
    }
  }

  @Override
  public String toString() {
    return name;
  }

  private static long[] values() {
    return LongStream.of(KEYS).map(key -> 1000 * key + 1).toArray();
  }

  private static Sample of(TableType type) {
    return new Sample(
        type.name().toLowerCase(Locale.ROOT).replace('_', '-'),
        () -> {
          Subject subject = type.create(CONFIG);
          subject.putAll(KEYS, LongStream.of(values()).map(type::value).toArray(), 0, KEYS.length);
          return subject.table;
        });
  }

  private static LongObjectMap<String> objects() {
    var map = new LongObjectMap<String>(CONFIG);
    LongStream.of(KEYS).forEach(key -> map.put(key, "v" + key));
    return map;
  }

  private static IntObjectMap<String> intObjects() {
    var map = new IntObjectMap<String>(CONFIG);
    LongStream.of(KEYS).forEach(key -> map.put((int) key, "v" + key));
    return map;
  }

  private static LongRecordMap records() {
    var map = new LongRecordMap(3, CONFIG);
    for (long key : KEYS) {
      map.putBytes(map.insert(key), 0, new byte[] {(byte) key, 1, 2}, 0, 3);
    }
    return map;
  }

  /** The key 0 is the empty one, and each value repeats its key's number. */
  static BytesMap bytes() {
    var map = new BytesMap(CONFIG, 1 << 20);
    for (long key : KEYS) {
      byte[] value = new byte[Math.abs((int) key)];
      Arrays.fill(value, (byte) key);
      map.put(key == 0 ? "" : "k" + key, value);
    }
    return map;
  }

  private static BottomKSketch bottomK() {
    var sketch = new BottomKSketch(8, 5);
    sketch.addAll(KEYS);
    return sketch;
  }

  private static MinHashSketch minHash() {
    var sketch = new MinHashSketch(8, 5);
    sketch.addAll(KEYS);
    return sketch;
  }
}
