package io.tabhash.offheap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.tabhash.LongRecordCursor;
import io.tabhash.TableConfig;
import io.tabhash.TableFullException;
import java.util.Arrays;
import java.util.ConcurrentModificationException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.agrona.concurrent.UnsafeBuffer;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LongRecordMapTest {
  private static final TableConfig SEEDED = TableConfig.defaults().seed(5);

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 700})
  void followsAModelThroughGrowthRemovalAndTrimming(int expectedSize) {
    var random = new SplittableRandom(expectedSize);
    Map<Long, Long> handles = new HashMap<>();
    try (var map = new LongRecordMap(20, SEEDED.expectedSize(expectedSize))) {
      for (int step = 1; step <= 30_000; step++) {
        long key = random.nextLong(-2000, 2000);
        assertEquals(handles.getOrDefault(key, -1L), map.find(key));
        if (random.nextInt(3) == 0) {
          assertEquals(handles.remove(key) != null, map.removeKey(key));
        } else {
          insertAndStamp(map, handles, key);
        }
        if (step % 5000 == 0) {
          thinOut(map, handles, step / 5000);
          assertThat(stampedHandles(map)).isEqualTo(handles);
        }
      }
    }
  }

  @Test
  void addsToAFieldAndToNothingElse() {
    try (var map = new LongRecordMap(17)) {
      long handle = map.insert(1);
      assertThat(map.addLong(handle, 1, Long.MAX_VALUE)).isEqualTo(Long.MAX_VALUE);
      assertThat(map.addLong(handle, 1, 1)).isEqualTo(Long.MIN_VALUE);
      assertThat(map.addDouble(handle, 9, 1.5)).isEqualTo(1.5);
      assertThat(map.addDouble(handle, 9, 1.5)).isEqualTo(3);
      assertThrows(IndexOutOfBoundsException.class, () -> map.addLong(handle, 10, 1));
      assertThrows(IndexOutOfBoundsException.class, () -> map.addDouble(handle, -1, 1));

      assertThat(map.getByte(handle, 0)).isZero();
      assertThat(map.getLong(handle, 1)).isEqualTo(Long.MIN_VALUE);
      assertThat(map.getDouble(handle, 9)).isEqualTo(3);
      map.removeKey(1);
      assertThrows(IllegalArgumentException.class, () -> map.addLong(handle, 1, 1));
      assertThrows(IllegalArgumentException.class, () -> map.addDouble(handle, 9, 1));
    }
  }

  private static void insertAndStamp(LongRecordMap map, Map<Long, Long> handles, long key) {
    long handle = map.insert(key);
    Long known = handles.put(key, handle);
    assertEquals(known == null ? handle : known, handle);
    assertEquals(known == null ? 0 : key, map.getLong(handle, 0));
    assertEquals(known == null ? 0 : ~key, map.getLong(handle, 12));
    map.putLong(handle, 0, key);
    map.putLong(handle, 12, ~key);
  }

  private static void thinOut(LongRecordMap map, Map<Long, Long> handles, int round) {
    handles.keySet().removeIf(key -> key % round == 0);
    if (round % 3 == 0) {
      map.removeIf((key, handle) -> map.getLong(handle, 0) % round == 0);
    } else if (round % 3 == 1) {
      for (long lap = map.sweepLaps(); map.sweepLaps() == lap; ) {
        map.sweep(50, (key, handle) -> key % round == 0);
      }
    } else {
      for (LongRecordCursor entry = map.cursor(); entry.moveNext(); ) {
        if (map.getLong(entry.handle(), 0) % round == 0) {
          entry.remove();
        }
      }
    }
    map.trim();
  }

  private static Map<Long, Long> stampedHandles(LongRecordMap map) {
    Map<Long, Long> found = new HashMap<>();
    var flyweight = new UnsafeBuffer();
    map.forEach(
        (key, handle) -> {
          map.wrap(handle, flyweight);
          found.put(flyweight.getLong(0), handle);
        });
    return found;
  }

  @Test
  void everyFieldTypeAgreesWithAFlyweight() {
    try (var map = new LongRecordMap(30)) {
      long handle = map.insert(Long.MIN_VALUE);
      map.putByte(handle, 0, (byte) -2);
      map.putShort(handle, 1, (short) -3);
      map.putInt(handle, 3, -4);
      map.putFloat(handle, 7, 5.5f);
      map.putDouble(handle, 11, -6.5);
      map.putBytes(handle, 27, new byte[] {0, 7, 8, 9}, 1, 3);
      var buffer = new UnsafeBuffer();
      map.wrap(handle, buffer);
      buffer.putLong(19, -7);
      byte[] tail = new byte[4];
      map.getBytes(handle, 27, tail, 1, 3);

      assertThat(buffer.capacity()).isEqualTo(30);
      assertThat(map.getByte(handle, 0)).isEqualTo(buffer.getByte(0)).isEqualTo((byte) -2);
      assertThat(map.getShort(handle, 1)).isEqualTo(buffer.getShort(1)).isEqualTo((short) -3);
      assertThat(map.getInt(handle, 3)).isEqualTo(buffer.getInt(3)).isEqualTo(-4);
      assertThat(map.getFloat(handle, 7)).isEqualTo(buffer.getFloat(7)).isEqualTo(5.5f);
      assertThat(map.getDouble(handle, 11)).isEqualTo(buffer.getDouble(11)).isEqualTo(-6.5);
      assertThat(map.getLong(handle, 19)).isEqualTo(-7);
      assertThat(tail).containsExactly(0, 7, 8, 9);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 8, 9, 16, 61})
  void aReusedRecordIsZeroedAndItsNeighboursAreNot(int size) {
    byte[] ones = new byte[size];
    Arrays.fill(ones, (byte) -1);
    try (var map = new LongRecordMap(size)) {
      for (long key = 0; key < 3; key++) {
        map.putBytes(map.insert(key), 0, ones, 0, size);
      }
      map.removeKey(1);
      map.insert(1);
      byte[] record = new byte[size];
      for (long key = 0; key < 3; key++) {
        map.getBytes(map.find(key), 0, record, 0, size);
        assertThat(record).isEqualTo(key == 1 ? new byte[size] : ones);
      }
    }
  }

  @Test
  void refusesStaleForeignAndMadeUpHandles() {
    try (var map = new LongRecordMap(8, SEEDED);
        var other = new LongRecordMap(8, SEEDED)) {
      long cleared = map.insert(1);
      map.clear();
      long reused = map.insert(1);
      map.removeKey(1);
      long live = map.insert(1);
      long removed = map.insert(2);
      map.removeKey(2);
      long[] bad = {cleared, reused, removed, other.insert(1), -1, 0, live + 2, Long.MIN_VALUE};
      for (long handle : bad) {
        assertThatIllegalArgumentException().isThrownBy(() -> map.putLong(handle, 0, 1));
        assertThatIllegalArgumentException().isThrownBy(() -> map.wrap(handle, new UnsafeBuffer()));
      }
      assertThat(map.getLong(live, 0)).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, -8, 9, 16, Integer.MAX_VALUE, Integer.MIN_VALUE})
  void refusesBytesOutsideTheRecordOrTheArray(int bad) {
    try (var map = new LongRecordMap(16)) {
      long handle = map.insert(1);
      List<ThrowingCallable> calls =
          List.of(
              () -> map.getLong(handle, bad),
              () -> map.putDouble(handle, bad, 1),
              () -> map.getBytes(handle, 8, new byte[99], 0, bad),
              () -> map.getBytes(handle, 0, new byte[8], bad, 1),
              () -> map.putBytes(handle, 0, new byte[8], 0, bad));
      calls.forEach(call -> assertThatIndexOutOfBoundsException().isThrownBy(call));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, -1, (1 << 20) + 1})
  void refusesARecordSizeOutOfRange(int size) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new LongRecordMap(size))
        .withMessageContaining("from 1 to 1048576");
  }

  @Test
  void aFullMapStillFindsAndReuses() {
    try (var map = new LongRecordMap(8, SEEDED.maxSize(21))) {
      for (long key = 0; key < 21; key++) {
        map.insert(key);
      }
      assertThatExceptionOfType(TableFullException.class).isThrownBy(() -> map.insert(21));
      assertThat(map.insert(3)).isEqualTo(map.find(3));
      map.removeKey(3);
      long[] keys = {21, 3};
      long handle = map.insert(21);
      assertThat(map.findAll(keys, keys)).isOne();
      assertThat(keys).containsExactly(handle, -1);
      assertThat(map.capacity()).isEqualTo(21);
    }
  }

  @Test
  void aFilterThatRemovesItsOwnKeyDoesNotFreeTheRecordTwice() {
    try (var map = new LongRecordMap(8)) {
      map.insert(1);
      assertThatExceptionOfType(ConcurrentModificationException.class)
          .isThrownBy(() -> map.removeIf((key, handle) -> map.removeKey(key)));
      map.putLong(map.insert(2), 0, 2);
      map.putLong(map.insert(3), 0, 3);
      assertThat(map.getLong(map.find(2), 0)).isEqualTo(2);
    }
  }

  @Test
  void isEqualByKeysAndBytes() {
    try (var map = new LongRecordMap(2);
        var other = new LongRecordMap(2)) {
      map.putByte(map.insert(7), 1, (byte) 0xab);
      other.insert(7);
      assertThat(map).isNotEqualTo(other).hasToString("{7=00ab}");
      other.putByte(other.find(7), 1, (byte) 0xab);
      assertThat(map).isEqualTo(other).hasSameHashCodeAs(other);
    }
  }

  @Test
  void refusesEverythingOnceClosed() {
    var map = new LongRecordMap(8);
    long handle = map.insert(1);
    LongRecordCursor cursor = map.cursor();
    assertThatIllegalStateException()
        .isThrownBy(
            () ->
                map.removeIf(
                    (key, unused) -> {
                      map.close();
                      return true;
                    }));
    map.close();
    List<ThrowingCallable> calls =
        List.of(
            () -> map.insert(1),
            () -> map.find(1),
            () -> map.removeKey(1),
            () -> map.getLong(handle, 0),
            () -> map.wrap(handle, new UnsafeBuffer()),
            () -> map.sweep(1, (key, unused) -> true),
            () -> map.ensureCapacity(99),
            map::trim,
            map::clear,
            map::offHeapBytes,
            cursor::moveNext,
            cursor::remove);
    for (ThrowingCallable call : calls) {
      assertThatIllegalStateException()
          .isThrownBy(call)
          .withMessage("this LongRecordMap is closed");
    }
    assertThat(map).hasToString("LongRecordMap[closed]");
  }

  @Test
  void itsContentsMakeAnEqualMap() {
    try (var map = new LongRecordMap(4, SEEDED)) {
      map.putInt(map.insert(7), 0, -1);
      RecordContents contents = map.getEntries();
      assertThat(contents.entries().get(7L)).containsExactly(-1, -1, -1, -1);
      try (var copy = LongRecordMap.copyOf(contents)) {
        assertThat(copy).isEqualTo(map);
      }
    }
  }
}
