package io.tabhash.offheap.mapped;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tabhash.LongLongCursor;
import io.tabhash.TableConfig;
import io.tabhash.offheap.LongLongLinearMap;
import io.tabhash.offheap.LongLongMappedMap;
import io.tabhash.offheap.LongRecordMappedMap;
import io.tabhash.offheap.Racers;
import io.tabhash.offheap.TableType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Readers in the writer's process, in threads of their own. */
@Tag("once")
@Tag(TableType.TABULATED)
class ReadersTest {
  @TempDir Path folder;

  private Path file() {
    return folder.resolve("a.map");
  }

  @ParameterizedTest
  @EnumSource
  void theyFollowAWriterThatNeverPauses(Numbers.Kind kind) throws IOException {
    try (Numbers writer = kind.open(file(), Numbers.withSegments(4, 1));
        Numbers shared = kind.openReadOnly(file())) {
      Script.Target target = Script.on(writer, false);
      LongStream.range(0, Script.STEADY).forEach(step -> Script.play(step, target));
      try (var racers = new Racers()) {
        racers.repeat(step -> Script.play(Script.STEADY + step, target));
        Racers.run(
            2,
            thread -> {
              var reader = new Numbers(shared.table);
              long[] steadyValues = new long[Script.STEADY];
              for (int round = 0; round < 100 || shared.table.resizes() < 10; round++) {
                Script.checkWhileWritten(reader, steadyValues);
              }
            });
      }
      assertEquals(writer.entries(), shared.entries());
    }
  }

  @Test
  void aLargeRecordIsReadWholeWhileItIsReplacedAgainAndAgain() throws IOException {
    byte[] record = new byte[1 << 16];
    try (var writer = LongRecordMappedMap.open(file(), record.length);
        var reader = LongRecordMappedMap.openReadOnly(file());
        var racers = new Racers()) {
      writer.put(1, record);
      racers.repeat(
          step -> {
            Arrays.fill(record, (byte) step);
            writer.put(1, record);
          });
      byte[] seen = new byte[record.length];
      for (int changes = 0; changes < 20; ) {
        byte last = seen[0];
        assertTrue(reader.get(1, seen));
        assertEquals(-1, Arrays.mismatch(seen, 0, seen.length - 1, seen, 1, seen.length));
        changes += seen[0] == last ? 0 : 1;
      }
    }
  }

  @Test
  void oneMayBeClosedWhileOtherThreadsReadIt() throws IOException {
    try (var writer = LongLongMappedMap.open(file())) {
      LongStream.range(0, 500).forEach(key -> writer.put(key, key));
      for (int round = 0; round < 20; round++) {
        var reader = LongLongMappedMap.openReadOnly(file());
        var reads = new AtomicInteger();
        int wanted = round * 5;
        try (var racers = new Racers()) {
          racers.start(
              () ->
                  assertThatIllegalStateException()
                      .isThrownBy(() -> readForEver(reader, reads))
                      .withMessageEndingWith("is closed"));
          Racers.await(() -> reads.get() >= wanted);
          reader.close();
        }
      }
    }
  }

  private static void readForEver(LongLongMappedMap reader, AtomicInteger reads) {
    while (true) {
      reader.forEach(
          (key, value) -> assertEquals(value, reader.get(key), "read " + reads.incrementAndGet()));
    }
  }

  @Test
  void aCallbackMayCloseIt() throws IOException {
    try (var writer = LongLongMappedMap.open(file())) {
      LongStream.range(0, 500).forEach(key -> writer.put(key, key));
      var reader = LongLongMappedMap.openReadOnly(file());
      assertThatIllegalStateException()
          .isThrownBy(() -> reader.forEach((key, value) -> reader.close()));
      assertThat(reader).hasToString("LongLongMappedMap[closed]");
      assertThat(reader.metrics().getSize()).isZero();
    }
  }

  @Test
  void itStoresNothingAndRefusesEveryWrite() throws IOException {
    try (var writer = LongLongMappedMap.open(file())) {
      writer.put(1, 2);
    }
    byte[] before = Files.readAllBytes(file());
    try (var reader = LongLongMappedMap.openReadOnly(file())) {
      LongLongCursor cursor = reader.cursor();
      assertTrue(cursor.moveNext());
      long[] keys = {1};
      List<ThrowingCallable> writes =
          List.of(
              () -> reader.put(1, 1),
              () -> reader.putIfAbsent(1, 1),
              () -> reader.replace(1, 1),
              () -> reader.remove(5),
              () -> reader.addAndGet(1, 1),
              () -> reader.addOrRemove(1, 1),
              () -> reader.computeIfAbsent(1, key -> key),
              () -> reader.merge(1, 1, Long::sum),
              () -> reader.putAll(keys, keys),
              () -> reader.putAll(reader),
              () -> reader.addAll(keys, keys),
              () -> reader.removeAll(keys),
              () -> reader.removeIf((key, value) -> false),
              () -> reader.sweep(1, (key, value) -> false),
              () -> reader.ensureCapacity(1),
              () -> cursor.setValue(1),
              cursor::remove,
              reader::clear,
              reader::trim,
              reader::force);
      assertThat(writes)
          .allSatisfy(
              write ->
                  assertThatThrownBy(write)
                      .isInstanceOf(UnsupportedOperationException.class)
                      .hasMessage("this LongLongMappedMap is read-only"));
      assertThat(reader).hasToString("{1=2}");
      assertThat(reader.metrics().getSize()).isOne();
    }
    assertThat(file()).hasBinaryContent(before);
  }

  @Test
  void itsSnapshotUnderWritesHasEverySteadyKeyAndFitsTheCap() throws IOException {
    TableConfig capped = TableConfig.defaults().maxSize(1100).missingValue(-1);
    Path backup = folder.resolve("backup");
    try (var writer = LongLongMappedMap.open(file(), capped);
        var reader = LongLongMappedMap.openReadOnly(file())) {
      LongStream.range(-1000, 100).forEach(key -> writer.put(key, key));
      try (var racers = new Racers()) {
        racers.repeat(
            key -> {
              writer.remove(key);
              writer.put(key + 100, key + 100);
            });
        for (int round = 0; round < 5; round++) {
          reader.writeTo(backup);
          try (var restored =
              LongLongLinearMap.readFrom(backup, TableConfig.defaults().maxSize(1100))) {
            assertThat(restored.keys().filter(key -> key < 0).count()).isEqualTo(1000);
            assertThat(restored.keys()).allMatch(key -> restored.get(key) == key);
            assertThat(restored.missingValue()).isEqualTo(-1);
          }
        }
      }
    }
  }
}
