package io.tabhash.offheap.mapped;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tabhash.offheap.LongLongMappedMap;
import io.tabhash.offheap.LongRecordMappedMap;
import io.tabhash.offheap.Racers;
import io.tabhash.offheap.TableType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What other processes, and the system's limits, do to a map's file. */
@Tag("slow")
@Tag("once")
@Tag(TableType.TABULATED)
class ProcessesTest {
  private static final String REFUSAL = "already has a writer";

  @TempDir Path folder;

  private Path file() {
    return folder.resolve("a.map");
  }

  @Test
  void ofTwoThatCreateAFileAtOnceOneWritesAndOneIsRefused() throws IOException {
    for (int round = 0; round < 3; round++) {
      Path file = folder.resolve("map" + round);
      try (var first = new Peer(Peer.Part.OPEN, file);
          var second = new Peer(Peer.Part.OPEN, file)) {
        assertThat(List.of(first.line(), second.line())).containsOnly("ready");
        first.go();
        second.go();
        assertThat(List.of(first.line(), second.line()))
            .satisfiesExactlyInAnyOrder(
                line -> assertThat(line).isEqualTo("opened 1"),
                line -> assertThat(line).contains(REFUSAL));
        assertThatIOException()
            .isThrownBy(() -> LongLongMappedMap.open(file))
            .withMessageContaining(REFUSAL);
      }
      try (var next = LongLongMappedMap.open(file)) {
        assertThat(next.asMap()).isEqualTo(Map.of(1L, 1L));
      }
    }
  }

  @Test
  void theLockOutlivesReadersRefusalsAndInterruptsInTheWritersProcess() throws IOException {
    LongLongMappedMap.open(file()).close();
    var early = LongLongMappedMap.openReadOnly(file());
    try (var writer = LongLongMappedMap.open(file())) {
      MappedInternals.engine(writer).enter().setWord(Format.PROCESS, 0); // the lock alone must hold
      early.close();
      LongLongMappedMap.openReadOnly(file()).close();
      LongLongMappedMap.salvage(file()).close();
      assertThatIOException().isThrownBy(() -> LongLongMappedMap.open(file()));
      assertThatIOException().isThrownBy(() -> LongRecordMappedMap.openReadOnly(file()));
      growWhileInterrupted(writer);

      assertThat(Peer.tryToOpen(file())).contains(REFUSAL);
    }
    assertThat(Peer.tryToOpen(file())).startsWith("opened");
  }

  private void growWhileInterrupted(LongLongMappedMap writer) throws IOException {
    var grown = new AtomicBoolean();
    try (var reader = LongLongMappedMap.openReadOnly(file());
        var racers = new Racers()) {
      Thread cancelled =
          racers.start(
              () -> {
                try {
                  for (long key = 1; key <= 200_000; key++) {
                    writer.put(key, key);
                    assertEquals(key, reader.get(key));
                  }
                } finally {
                  grown.set(true);
                }
              });
      while (!grown.get()) {
        cancelled.interrupt();
      }
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aWriterThatCopiesItsOwnFileIsStillTheOnlyOne() throws IOException {
    try (var writer = LongLongMappedMap.open(file())) {
      writer.put(1, 1);
      Files.copy(file(), folder.resolve("copy"));
      assertThat(Peer.tryToOpen(file())).contains(REFUSAL);
    }
  }

  @Test
  void aFileWhoseCreatorIsKilledStartsEmpty() throws IOException {
    try (var creator = new Peer(Peer.Part.CREATE, file())) {
      Racers.await(() -> file().toFile().length() > 1 << 20 || !creator.isAlive());
    }
    assertThatIOException()
        .isThrownBy(() -> LongLongMappedMap.openReadOnly(file()))
        .withMessageContaining("holds no map yet");
    try (var map = LongLongMappedMap.open(file())) {
      assertThat(map.size()).isZero();
      assertThat(file()).hasSize(Space.FIRST_STEP);
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aFileThatMayNotGrowLeavesTheMapUsable() throws IOException {
    ProcessBuilder command = Peer.command(Peer.Part.FILL, file());
    command.command().addAll(0, List.of("sh", "-c", "ulimit -f 2000; exec \"$@\"", "sh"));
    try (var filler = new Peer(command)) {
      assertThat(filler.line()).startsWith(file() + " cannot grow: ");
      String holds = filler.line();
      try (var map = LongLongMappedMap.openReadOnly(file())) {
        assertThat(holds).isEqualTo("holds " + map.size());
        assertThat(map.size()).isGreaterThan(10_000);
        assertThat(LongStream.rangeClosed(2, map.size())).allMatch(key -> map.get(key) == -key);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  @DisabledOnOs(OS.WINDOWS) // which cuts no mapped file
  void theJvmSurvivesAFileThatIsCutUnderIt(Numbers.Kind kind) throws IOException {
    try (var victim =
        new Peer(Peer.command(Peer.Part.TRUNCATE, file(), kind).directory(folder.toFile()))) {
      assertThat(victim.line()).isEqualTo("survived");
    }
  }
}
