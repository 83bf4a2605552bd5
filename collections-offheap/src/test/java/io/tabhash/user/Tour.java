package io.tabhash.user;

import io.tabhash.Hashing;
import io.tabhash.LongLongMap;
import io.tabhash.Simd;
import io.tabhash.TableConfig;
import io.tabhash.offheap.BytesMap;
import io.tabhash.offheap.IntCuckooSet;
import io.tabhash.offheap.IntIntLinearMap;
import io.tabhash.offheap.LongLongConcurrentMap;
import io.tabhash.offheap.LongLongCuckooMap;
import io.tabhash.offheap.LongLongDictionary;
import io.tabhash.offheap.LongLongLinearMap;
import io.tabhash.offheap.LongObjectMap;
import io.tabhash.offheap.LongRecordMap;
import io.tabhash.offheap.OffHeap;
import io.tabhash.random.TabulationRandom;
import io.tabhash.sketch.BottomKSketch;
import io.tabhash.sketch.MinHashSketch;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * A program that uses every part of the library that touches native memory, a thread or a
 * thread-local, and closes all that it opens. It needs no jar but the library's and Agrona's.
 */
public final class Tour {
  /** Enough for a growing table to call on the helper thread. */
  private static final int KEYS = 120_000;

  /** It outlives its map, as one in a singleton would. */
  private static UnsafeBuffer flyweight;

  private final long[] keys = new long[KEYS];
  private final long[] found = new long[KEYS];

  private Tour() {}

  /** With the property {@code wrap}, it also lends a record to Agrona. */
  public static void main(String[] args) throws Exception {
    var tour = new Tour();
    tour.sketch();
    tour.map(new LongLongLinearMap());
    tour.map(new LongLongLinearMap(TableConfig.defaults().hashing(Hashing.ADAPTIVE).seed(1)));
    tour.map(new LongLongCuckooMap());
    tour.map(new LongLongConcurrentMap(TableConfig.defaults().seed(1)));
    tour.ints();
    tour.objects();
    tour.records();
    tour.bytes();
    tour.dictionary();
    System.out.println(
        "toured, SIMD " + Simd.isEnabled() + ", " + OffHeap.class.getModule().getName());
  }

  /** {@return a table that another application goes on using} */
  public static LongLongMap openTable() {
    return new LongLongLinearMap();
  }

  private void sketch() throws Exception {
    var sketch = new BottomKSketch(1024, 1);
    int rounds = Simd.isEnabled() ? 300 : 1; // enough to start the warm-up of vector loops
    for (int round = 0; round < rounds; round++) {
      TabulationRandom.of(1).fill(keys);
      sketch.addAll(keys);
    }
    check(copyOf(sketch).equals(sketch) && sketch.lowerBound(0.95) < KEYS * 2);
    check(new HashSet<>(List.of(sketch, new MinHashSketch(8, 1))).size() == 2);
  }

  private void map(LongLongMap map) throws Exception {
    try (map) {
      map.putAll(keys, keys);
      check(map.getAll(keys, found) == KEYS && Arrays.equals(found, keys));
      check(
          new HashSet<>(List.of(map.stats())).contains(map.stats())
              && map.stats().toString().contains("resizes="));
      check(map.asMap().keySet().stream().count() == KEYS && map.keys().count() == KEYS);
      try (LongLongMap read = copyOf(map);
          LongLongMap copy = map.copy()) {
        check(read.equals(map) && copy.equals(map));
        check(copy.metrics().getSize() == KEYS && map.metrics().toString().contains("size="));
      }
    }
  }

  private void ints() {
    try (var map = new IntIntLinearMap();
        var set = new IntCuckooSet()) {
      for (int key = 0; key < 1000; key++) {
        map.addAndGet(key % 10, 1);
        set.add(key);
      }
      check(map.get(3) == 100 && set.removeIf(key -> key < 10) == 10);
    }
  }

  private void objects() {
    try (var map = new LongObjectMap<Tour>()) {
      Arrays.stream(keys).forEach(key -> map.put(key, this));
      check(map.getAll(keys, new Tour[KEYS]) == KEYS && map.removeAll(keys) == KEYS);
    }
  }

  private void records() throws Exception {
    try (var map = new LongRecordMap(11)) {
      long record = map.insert(42);
      map.putLong(record, 0, 500);
      map.putShort(record, 8, (short) 7);
      map.putByte(record, 10, (byte) 9);
      if (Boolean.getBoolean("wrap")) {
        flyweight = new UnsafeBuffer(0, 0);
        map.wrap(record, flyweight);
        check(flyweight.getLong(0) == 500 && flyweight.getByte(10) == 9);
      }
      try (LongRecordMap copy = copyOf(map)) {
        check(copy.equals(map) && copy.getShort(copy.find(42), 8) == 7);
      }
    }
  }

  private void bytes() throws Exception {
    try (var map = new BytesMap()) {
      for (int i = 0; i < 1000; i++) {
        map.addAndGet("AAPL", 1);
        map.put("\u20AC" + i, new byte[10 * i]);
      }
      check(map.removeIf(entry -> entry.valueLength() > 5000) == 499);
      try (BytesMap copy = copyOf(map)) {
        check(copy.equals(map) && copy.getLong("AAPL", 0) == 1000);
      }
    }
  }

  /** It closes them plainly, which leaves their memory to the collector. */
  private void dictionary() throws IOException {
    Path file = Files.createTempFile("tour", ".dict");
    try (var built = LongLongDictionary.of(keys, keys)) {
      built.writeTo(file);
    }
    try (var mapped = LongLongDictionary.open(file)) {
      mapped.verify();
      check(mapped.getAll(keys, found) == KEYS && Arrays.equals(found, keys));
    }
    LongLongDictionary.open(file).closeNow();
    Files.delete(file);
  }

  @SuppressWarnings({"unchecked", "BanSerializableRead"})
  private static <T> T copyOf(T object) throws IOException, ClassNotFoundException {
    if (Boolean.getBoolean("unserialized")) {
      return object;
    }
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(object);
    }
    return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }

  private static void check(boolean right) {
    if (!right) {
      throw new AssertionError("a wrong result");
    }
  }
}
