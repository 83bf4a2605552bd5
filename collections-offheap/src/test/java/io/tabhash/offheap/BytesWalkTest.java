package io.tabhash.offheap;

import static io.tabhash.offheap.KeyForm.utf8;
import static io.tabhash.offheap.TableType.SEEDED;
import static io.tabhash.offheap.bytes.BytesInternals.checkInvariants;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.tabhash.BytesCursor;
import io.tabhash.BytesEntry;
import io.tabhash.offheap.table.Tuned;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.ConcurrentModificationException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.agrona.ExpandableArrayBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Walks, callbacks and the life cycle. With few bits of reduction, the index sees few changes. */
class BytesWalkTest {
  private static final List<BiConsumer<BytesMap, Consumer<BytesEntry>>> WALKS =
      List.of(
          BytesMap::forEach,
          (map, action) -> map.removeIf(entry -> keeps(action, entry)),
          (map, action) -> map.sweep(Integer.MAX_VALUE, entry -> keeps(action, entry)),
          (map, action) -> {
            for (BytesCursor cursor = map.cursor(); cursor.moveNext(); ) {
              action.accept(cursor);
            }
          });

  private static boolean keeps(Consumer<BytesEntry> action, BytesEntry entry) {
    action.accept(entry);
    return false;
  }

  private static BytesMap counters(int bits, int entries) {
    BytesMap map = new BytesMap(Tuned.weakened(bits, SEEDED));
    IntStream.range(0, entries).forEach(i -> map.putLong("key " + i, i));
    return map;
  }

  @ParameterizedTest
  @ValueSource(ints = {64, 1})
  void addingOrRemovingAKeyEndsAWalk(int bits) {
    List<Consumer<BytesMap>> changes =
        List.of(map -> map.putLong("new", 1), map -> map.remove("key 7"), BytesMap::clear);
    for (var walk : WALKS) {
      for (Consumer<BytesMap> change : changes) {
        try (BytesMap map = counters(bits, 50)) {
          assertThrows(
              ConcurrentModificationException.class,
              () -> walk.accept(map, entry -> change.accept(map)));
          checkInvariants(map);
        }
      }
    }
  }

  @Test
  void anEntryIsRefusedOnceItsMapChangesOrCloses() {
    for (var walk : WALKS) {
      BytesMap map = counters(64, 50);
      Consumer<BytesEntry> removesItself =
          entry -> {
            map.remove(entry.key());
            assertThrows(ConcurrentModificationException.class, entry::value);
          };
      assertThrows(ConcurrentModificationException.class, () -> walk.accept(map, removesItself));
      Consumer<BytesEntry> closes =
          entry -> {
            map.close();
            assertThrows(IllegalStateException.class, entry::key);
          };
      assertThatIllegalStateException()
          .isThrownBy(() -> walk.accept(map, closes))
          .withMessage("this BytesMap is closed");
    }
  }

  @Test
  void anEntryIsRefusedAfterItsWalk() {
    try (BytesMap map = counters(64, 3)) {
      for (var walk : WALKS) {
        List<BytesEntry> kept = new ArrayList<>();
        walk.accept(map, kept::add);
        assertThatIllegalStateException().isThrownBy(kept.get(0)::longValue);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {64, 2})
  void walksNest(int bits) {
    try (BytesMap map = counters(bits, 10)) {
      for (var walk : WALKS) {
        Set<Long> pairs = new HashSet<>();
        walk.accept(
            map,
            outer -> map.forEach(inner -> pairs.add(10 * outer.longValue() + inner.longValue())));
        assertThat(pairs).hasSize(100);
      }
    }
  }

  @Test
  void threadsMayReadAMapThatNobodyWrites() {
    try (BytesMap map = counters(64, 500)) {
      Racers.run(
          3,
          thread -> {
            for (int round = 0; round < 10; round++) {
              map.forEach(
                  entry ->
                      assertEquals(
                          entry.longValue(),
                          map.getLong(CharBuffer.wrap(entry.keyAsString()), -1)));
            }
          });
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {64, 9})
  void aLapOffersEachLastingEntryOnceWhileTheMapGrows(int bits) {
    try (BytesMap map = counters(bits, 300)) {
      List<Long> offered = new ArrayList<>();
      for (int added = 0; map.sweepLaps() == 0; added += 2) {
        map.sweep(
            4,
            entry ->
                entry.longValue() >= 0
                    && offered.add(entry.longValue())
                    && entry.longValue() % 2 == 0);
        map.putLong("new " + added, -1);
        map.putLong("new " + (added + 1), -1);
      }
      assertThat(offered).hasSize(300).doesNotHaveDuplicates();
      assertThat(map.containsKey("key 298")).isFalse();
      assertThat(map.containsKey("key 299")).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {64, 0})
  void aCursorNeedsAnEntry(int bits) {
    try (BytesMap map = counters(bits, 2)) {
      BytesCursor cursor = map.cursor();
      assertThatIllegalStateException().isThrownBy(cursor::remove);
      cursor.moveNext();
      cursor.remove();
      assertThatIllegalStateException().isThrownBy(cursor::remove);
      assertThatIllegalStateException().isThrownBy(cursor::keyLength);
      assertThat(cursor.moveNext()).isTrue();
      cursor.setLongValue(0x0807060504030201L);
      assertThat(cursor.value()).containsExactly(1, 2, 3, 4, 5, 6, 7, 8);
      cursor.setValue(new byte[] {9});
      assertThatIllegalStateException()
          .isThrownBy(cursor::longValue)
          .withMessageContaining("has 1 bytes");
      assertThatIllegalStateException().isThrownBy(() -> cursor.setLongValue(1));

      byte[] target = new byte[6];
      assertThatIndexOutOfBoundsException().isThrownBy(() -> cursor.key(target, 2));
      assertThat(cursor.value(target, cursor.key(target, 0))).isEqualTo(1);
      assertThat(target).startsWith(utf8("key ")).endsWith(9);
      assertThat(cursor.moveNext()).isFalse();
      assertThatIllegalStateException().isThrownBy(cursor::value);

      map.putLong("new", 1);
      assertThrows(ConcurrentModificationException.class, cursor::moveNext);
      cursor.reset();
      assertThat(cursor.moveNext()).isTrue();
    }
  }

  @Test
  void aTargetThatClosesTheMapAsItGrowsGetsNothing() {
    BytesMap map = counters(64, 1);
    var target =
        new ExpandableArrayBuffer(2) {
          @Override
          public void putByte(int index, byte value) {
            map.close();
            super.putByte(index, value);
          }
        };
    assertThatIllegalStateException().isThrownBy(() -> map.get("key 0", target, 0));
  }

  @Test
  void everyMethodOfAClosedMapThrows() {
    BytesMap map = counters(64, 10);
    map.close();
    map.close();
    try (var open = new BytesMap()) {
      ClosedTableTest.assertEveryMethodThrows(map, open, "this BytesMap is closed");
    }
    for (int length : new int[] {4, 16, 32, 100}) {
      assertThatIllegalStateException().isThrownBy(() -> map.addAndGet(new byte[length], 1));
    }
    assertThat(map).hasToString("BytesMap[closed]");
  }

  @Test
  void nullIsRefusedBeforeAnythingChanges() {
    try (var map = new BytesMap()) {
      ClosedTableTest.assertNullIsRefused(map);
      assertThat(map.size()).isZero();
      map.putLong("kept", 1);
      Map<byte[], byte[]> withNull = Collections.singletonMap(new byte[1], null);
      assertThatNullPointerException().isThrownBy(() -> map.setEntries(withNull));
      assertThat(map.containsKey("kept")).isTrue();
    }
  }

  @Test
  void mapsAreEqualByTheirBytesAndPrintWhatIsText() {
    try (BytesMap first = counters(64, 103);
        BytesMap second = counters(3, 103);
        var small = BytesMap.copyOf(Map.of(new byte[] {0, -1}, utf8("v".repeat(33))))) {
      assertThat(first).isEqualTo(second).hasSameHashCodeAs(second);
      second.addAndGet("key 5", 1);
      assertThat(first).isNotEqualTo(second).isNotEqualTo(small);
      assertThat(first.toString()).matches("\\{(\"key \\d+\"=..0{14}, ){100}\\.{3} 3 more}");
      assertThat(small).hasToString("{00ff=\"" + "v".repeat(32) + "\"...}");
      assertThat(first.getEntries().firstKey()).isEqualTo(utf8("key 0"));
    }
  }
}
