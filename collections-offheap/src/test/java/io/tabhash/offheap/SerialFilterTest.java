package io.tabhash.offheap;

import static io.tabhash.offheap.Sample.entriesOf;
import static io.tabhash.offheap.SerializationTest.serialize;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.tabhash.sketch.BottomKSketch;
import io.tabhash.sketch.MinHashSketch;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InvalidClassException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputFilter.Status;
import java.io.ObjectInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An application's limits on deserialization hold for a table as they did for a HashMap. */
@Tag("once")
@Tag(TableType.TABULATED)
@SuppressWarnings("BanSerializableRead")
class SerialFilterTest {
  /** Enough that a reader would hold some of them back in native memory. */
  private static final int MANY = 70_000;

  private static final List<String> LIMITS =
      List.of("maxbytes=10000", "maxarray=1000", "maxrefs=1000");

  private static ObjectInputFilter filter(String pattern) {
    return ObjectInputFilter.Config.createFilter(pattern);
  }

  private static Object read(byte[] bytes, ObjectInputFilter filter) throws Exception {
    var in = new ObjectInputStream(new ByteArrayInputStream(bytes));
    in.setObjectInputFilter(filter);
    return in.readObject();
  }

  private static void assertRejected(Object object, String limit) throws IOException {
    byte[] bytes = serialize(object);
    assertThatExceptionOfType(InvalidClassException.class)
        .as(limit)
        .isThrownBy(() -> read(bytes, filter(limit)))
        .withMessageContaining("filter status: REJECTED");
  }

  static Stream<Sample> large() {
    long[] keys = LongStream.range(0, MANY).toArray();
    return Stream.concat(
        Stream.of(TableType.inMemory())
            .map(type -> new Sample(type.name(), () -> type.filledWith(keys).table)),
        Stream.of(
            new Sample("dictionary", () -> LongLongDictionary.of(keys, keys)),
            new Sample("objects", () -> withEach(new LongObjectMap<>(), (m, k) -> m.put(k, "v"))),
            new Sample(
                "int objects", () -> withEach(new IntObjectMap<>(), (m, k) -> m.put(k, "v"))),
            new Sample("records", () -> withEach(new LongRecordMap(8), LongRecordMap::insert)),
            new Sample(
                "bytes", () -> withEach(new BytesMap(), (m, k) -> m.put("k" + k, new byte[1])))));
  }

  private static <T> T withEach(T table, ObjIntConsumer<T> add) {
    IntStream.range(0, MANY).forEach(key -> add.accept(table, key));
    return table;
  }

  /** The filter looks at the memory whenever it is asked, and no entry has been read by then. */
  @ParameterizedTest
  @MethodSource("large")
  void aLargeTableIsRejectedBeforeItTakesMemory(Sample sample) throws Exception {
    Object table = sample.make();
    byte[] bytes = serialize(table);
    Sample.close(table);
    long idle = OffHeap.liveBytes();
    for (String limit : LIMITS) {
      var source = new ByteArrayInputStream(bytes);
      var in = new ObjectInputStream(source);
      var memory = new ArrayList<Long>();
      in.setObjectInputFilter(
          info -> {
            memory.add(OffHeap.liveBytes() - idle);
            return filter(limit).checkInput(info);
          });
      assertThatExceptionOfType(InvalidClassException.class)
          .isThrownBy(in::readObject)
          .withMessageContainingAll("REJECTED", MANY + " entries");
      assertThat(memory).allMatch(taken -> taken < 1000);
      assertThat(bytes.length - source.available()).isLessThan(20_000);
    }
    String exact = "maxbytes=" + bytes.length + ";maxarray=" + MANY + ";maxrefs=" + (MANY + 10);
    Sample.close(read(bytes, filter(exact)));
  }

  @Test
  void soIsAHashMap() throws IOException {
    var map = withEach(new HashMap<Long, Long>(), (m, key) -> m.put((long) key, 1L));
    for (String limit : LIMITS) {
      assertRejected(map, limit);
    }
  }

  @Test
  void manySmallTablesAddUp() throws IOException {
    var tables = new ArrayList<Object>();
    IntStream.range(0, 100).forEach(i -> tables.add(Sample.bytes()));
    assertRejected(tables, "maxbytes=10000");
  }

  @Test
  void aRecordAKeyAValueAndASketchCountAsArrays() throws Exception {
    var longKey = BytesMap.copyOf(Map.of(new byte[1001], new byte[0]));
    var longValue = BytesMap.copyOf(Map.of(new byte[0], new byte[1001]));
    for (Object object :
        List.of(
            longKey,
            longValue,
            new LongRecordMap(1001),
            new BottomKSketch(1001, 1),
            new MinHashSketch(1001, 1))) {
      assertRejected(object, "maxarray=1000");
      assertThat(read(serialize(object), filter("maxarray=1001"))).isEqualTo(object);
    }
  }

  /** The JDK asks no filter about a string. */
  @Test
  void stringsCountOnceEach() throws Exception {
    String text = "x".repeat(1000);
    try (var shared = new LongObjectMap<String>();
        var distinct = new LongObjectMap<String>()) {
      for (int key = 0; key < 100; key++) {
        shared.put(key, text);
        distinct.put(key, text + key);
      }
      assertThat(read(serialize(shared), filter("maxbytes=10000"))).isEqualTo(shared);
      assertRejected(distinct, "maxbytes=10000");
    }
  }

  @ParameterizedTest
  @MethodSource("io.tabhash.offheap.Sample#allAndViews")
  void theManualsAllowListIsEnough(Sample sample) throws Exception {
    String allowed =
        Files.readAllLines(Path.of("../docs/file-formats.md")).stream()
            .filter(line -> line.startsWith("io.tabhash.") && line.contains(";"))
            .findFirst()
            .orElseThrow();
    Object original = sample.make();
    ObjectInputFilter strict = ObjectInputFilter.rejectUndecidedClass(filter(allowed + ";!*"));
    assertThat(entriesOf(read(serialize(original), strict))).isEqualTo(entriesOf(original));
  }

  @Test
  void theViewOfAMapOfObjectsPassesItToo() throws Exception {
    var view = LongObjectMap.copyOf(Map.of(1L, "v")).asMap();
    assertThat(read(serialize(view), filter("io.tabhash.offheap.*;io.tabhash.offheap.view.*;!*")))
        .isEqualTo(view);
  }

  @Test
  void anAllowListOfClassesNeedsNoArrayAndItsLimitsStillHold() throws Exception {
    ObjectInputFilter own =
        info ->
            info.arrayLength() <= 2
                    && (info.serialClass() == null || info.serialClass() == LongLinearSet.class)
                ? Status.ALLOWED
                : Status.REJECTED;
    var two = LongLinearSet.copyOf(List.of(1L, 2L));
    assertThat(read(serialize(two), own)).isEqualTo(two);
    byte[] three = serialize(LongLinearSet.copyOf(List.of(1L, 2L, 3L)));
    assertThatExceptionOfType(InvalidClassException.class).isThrownBy(() -> read(three, own));
  }
}
