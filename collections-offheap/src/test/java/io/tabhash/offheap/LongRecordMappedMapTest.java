package io.tabhash.offheap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tabhash.LongObjectCursor;
import io.tabhash.TableConfig;
import io.tabhash.TableFullException;
import io.tabhash.offheap.mapped.MappedInternals;
import io.tabhash.offheap.table.Tuned;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a mapped map of records has beyond one of longs. */
@Tag(TableType.TABULATED)
class LongRecordMappedMapTest {
  private static final TableConfig SEEDED = TableConfig.defaults().seed(1);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {1, 8, 13, 24, 1000})
  void itAgreesWithAMapInMemory(int bytes) throws IOException {
    Path file = folder.resolve("a.map");
    var random = new SplittableRandom(bytes);
    try (var model = new LongRecordMap(bytes);
        var map = LongRecordMappedMap.open(file, bytes, Tuned.tinySegments(SEEDED));
        var reader = LongRecordMappedMap.openReadOnly(file)) {
      for (int step = 0; step < 1500; step++) {
        long key = random.nextLong(-100, 100);
        write(map, model, key, random);
        byte[] expected = new byte[bytes];
        if (model.containsKey(key)) {
          model.getBytes(model.find(key), 0, expected, 0, bytes);
        }
        for (LongRecordMappedMap each : List.of(map, reader)) {
          byte[] found = new byte[bytes];
          assertEquals(model.containsKey(key), each.get(key, found));
          assertEquals(model.containsKey(key), each.containsKey(key));
          assertArrayEquals(expected, found);
        }
      }
      assertThat(MappedInternals.checkedKeys(map)).hasSize(model.size());
      assertThat(reader.recordBytes()).isEqualTo(bytes);
      assertThat(reader).isEqualTo(map).hasSameHashCodeAs(model);
      for (LongRecordMappedMap each : List.of(map, reader)) {
        try (var copy = each.copy();
            var read = LongRecordMap.readFrom(new ByteArrayInputStream(Snapshots.bytesOf(each)))) {
          assertThat(model).isEqualTo(copy).isEqualTo(read);
        }
      }
    }
  }

  private static void write(
      LongRecordMappedMap map, LongRecordMap model, long key, SplittableRandom random) {
    byte[] record = new byte[map.recordBytes()];
    int offset = random.nextInt(Math.max(1, record.length - 7));
    switch (random.nextInt(record.length < Long.BYTES ? 2 : 4)) {
      case 0 -> assertEquals(model.removeKey(key), map.remove(key));
      case 1 -> {
        random.nextBytes(record);
        assertEquals(!model.containsKey(key), map.put(key, record));
        model.putBytes(model.insert(key), 0, record, 0, record.length);
      }
      case 2 ->
          assertEquals(
              model.addLong(model.insert(key), offset, key), map.addLong(key, offset, key));
      default ->
          assertEquals(
              model.addDouble(model.insert(key), offset, 1.5), map.addDouble(key, offset, 1.5));
    }
  }

  @Test
  void recordsPassThroughBuffersOfEveryKind() {
    try (var map = Unnamed.records(12, SEEDED)) {
      for (MutableDirectBuffer buffer :
          List.of(
              new UnsafeBuffer(new byte[40]),
              new UnsafeBuffer(ByteBuffer.allocateDirect(40)),
              new ExpandableArrayBuffer(40))) {
        buffer.putLong(7, 42);
        assertTrue(map.put(1, buffer, 3));
        assertTrue(map.get(1, buffer, 28) && map.get(1, buffer) && !map.get(2, buffer));
        assertThat(List.of(buffer.getLong(32), buffer.getLong(4))).containsOnly(42L);
        assertThrows(IndexOutOfBoundsException.class, () -> map.put(1, buffer, 29));
        assertThrows(IndexOutOfBoundsException.class, () -> map.get(1, buffer, -1));
        assertTrue(map.remove(1));
      }
      map.addLong(1, 4, 42);
      var expandable = new ExpandableArrayBuffer(2);
      assertTrue(map.get(1, expandable, 100));
      assertThat(expandable.getLong(104)).isEqualTo(42);
    }
  }

  @Test
  void aRefusedCallChangesNothing() {
    try (var map = Unnamed.records(12, SEEDED.maxSize(1))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> map.put(1, new byte[13]))
          .withMessage("the record has 13 bytes, not 12");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> map.get(1, new byte[11]))
          .withMessage("the array has 11 bytes, and a record 12");
      assertThrows(IndexOutOfBoundsException.class, () -> map.addLong(1, 5, 1));
      assertThrows(IndexOutOfBoundsException.class, () -> map.addDouble(1, -1, 1));
      assertThat(map.isEmpty()).isTrue();
      map.addLong(1, 0, 258);
      assertThrows(TableFullException.class, () -> map.addLong(2, 0, 1));
      assertThat(map).hasToString("{1=020100000000000000000000}");
      assertThat(MappedInternals.checkedKeys(map)).containsExactly(1L);
    }
  }

  @Test
  void walksSeeChangeAndRemoveRecords() {
    try (var map = Unnamed.records(8, SEEDED)) {
      LongStream.range(0, 100).forEach(key -> map.addLong(key, 0, key));
      for (LongObjectCursor<byte[]> entry = map.cursor(); entry.moveNext(); ) {
        assertEquals(entry.key(), entry.value()[0]);
        if (entry.key() < 10) {
          entry.remove();
        } else {
          entry.setValue(new byte[] {1, (byte) entry.key(), 0, 0, 0, 0, 0, 0});
          assertEquals(1, entry.value()[0]);
        }
      }
      assertThat(map.removeIf((key, record) -> record[1] >= 90)).isEqualTo(10);
      while (map.sweepLaps() == 0) {
        map.sweep(16, (key, record) -> record[1] % 2 == 1);
      }
      assertThat(map.keys().sorted())
          .containsExactlyElementsOf(LongStream.range(5, 45).map(i -> 2 * i).boxed().toList());
      assertThrows(
          ConcurrentModificationException.class,
          () -> map.forEach((key, record) -> map.remove(key)));

      long length = map.offHeapBytes();
      for (int round = 0; round < 20; round++) {
        map.clear();
        LongStream.range(0, 100).forEach(key -> assertEquals(1, map.addLong(key, 0, 1)));
      }
      assertThat(map.offHeapBytes()).isEqualTo(length);
    }
  }

  @Test
  void aMapThatIsSizedInAdvanceNeedsNoMoreDisk() {
    try (var map = Unnamed.records(100, SEEDED.expectedSize(3500))) {
      long length = map.offHeapBytes();
      LongStream.range(0, 7000).forEach(key -> map.addLong(key % 3500, 0, 1));
      assertThat(map.offHeapBytes()).isEqualTo(length);
    }
  }

  @Test
  void everyMethodOfAClosedMapThrows() {
    var map = Unnamed.records(8, SEEDED);
    LongObjectCursor<byte[]> cursor = map.cursor();
    map.close();
    List<ThrowingCallable> calls =
        List.of(
            () -> map.put(1, new byte[8]),
            () -> map.put(1, new UnsafeBuffer(new byte[8]), 0),
            () -> map.get(1, new byte[8]),
            () -> map.addLong(1, 0, 1),
            () -> map.containsKey(1),
            () -> map.remove(1),
            () -> map.forEach((key, record) -> {}),
            () -> map.sweep(1, (key, record) -> true),
            () -> map.writeTo(folder.resolve("snapshot")),
            map::keys,
            map::size,
            map::clear,
            map::copy,
            map::force,
            cursor::moveNext);
    assertThat(calls)
        .allSatisfy(
            call -> assertThatThrownBy(call).hasMessage("this LongRecordMappedMap is closed"));
  }
}
