package io.tabhash.offheap.mapped;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tabhash.TableConfig;
import io.tabhash.offheap.LongLongMappedMap;
import io.tabhash.offheap.TableType;
import io.tabhash.offheap.raw.Audit;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A stopped machine leaves each page of a file as it was at some time, and starts another boot. */
@Tag("once")
@Tag(TableType.TABULATED)
class StoppedMachineTest {
  private static final int PAGE = 4096;
  private static final int KEYS = 1500;

  @TempDir Path folder;

  private Path file() {
    return folder.resolve("a.map");
  }

  /** {@return a file of these bytes, whose writer ran in an earlier boot} */
  private Path afterBoot(byte[] bytes) throws IOException {
    byte[] copy = bytes.clone();
    ByteBuffer view = Head.view(copy);
    view.putLong(Format.BOOT_ID, view.getLong(Format.BOOT_ID) ^ 2);
    view.putLong(Format.BOOT_MILLIS, view.getLong(Format.BOOT_MILLIS) - 60_000);
    return Files.write(folder.resolve("rebooted.map"), copy);
  }

  private Numbers filled(Numbers.Kind kind) throws IOException {
    Numbers map = kind.open(file(), Numbers.withSegments(64, 1));
    LongStream.range(0, KEYS).forEach(key -> map.put(key, key));
    map.table.force();
    return map;
  }

  @ParameterizedTest
  @EnumSource
  void aFileThatWasClosedOrForcedAndThenOnlyReadIsWhole(Numbers.Kind kind) throws IOException {
    List<byte[]> states = new ArrayList<>();
    Map<Long, Long> entries;
    try (Numbers map = filled(kind)) {
      entries = map.entries();
      states.add(Files.readAllBytes(file()));
    }
    states.add(Files.readAllBytes(file()));
    try (Numbers again = kind.open(file(), TableConfig.defaults())) {
      assertEquals(entries, again.entries());
      states.add(Files.readAllBytes(file()));
    }
    for (byte[] state : states) {
      try (Numbers map = kind.open(afterBoot(state), TableConfig.defaults())) {
        assertEquals(entries, map.entries());
      }
    }
  }

  /** So no page that the disk gets can be newer than an intact seal. */
  @ParameterizedTest
  @EnumSource
  void nothingChangesBeforeTheSealIsBrokenOnTheDisk(Numbers.Kind kind) throws IOException {
    List<Consumer<Numbers>> writes =
        List.of(
            map -> map.put(1, 5),
            map -> map.put(-1, 5),
            map -> map.add(0, 5),
            map -> map.remove(2),
            map -> map.table.ensureCapacity(2 * KEYS),
            map -> map.table.clear());
    try (Numbers map = filled(kind)) {
      long header = map.table.enter().header;
      for (Consumer<Numbers> write : writes) {
        int[] before = {0, 0};
        Audit.beforeEachStore(() -> before[Seal.isBroken(header) ? 1 : 0]++);
        try {
          write.accept(map);
        } finally {
          Audit.beforeEachStore(null);
        }
        assertThat(before[0])
            .as("the boot's two words, the inode, and the seal twice")
            .isEqualTo(5);
        assertThat(before[1]).isPositive();
        map.table.force();
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void anyMixOfPagesIsRefusedAndSalvaged(Numbers.Kind kind) throws IOException {
    var random = new SplittableRandom(1);
    List<byte[]> states = new ArrayList<>();
    try (Numbers map = filled(kind)) {
      states.add(Files.readAllBytes(file()));
      for (long round = 1; round <= 3; round++) {
        for (long key = round; key < KEYS * (round + 1); key += 3) {
          map.put(key, round << 32 | key);
        }
        states.add(Files.readAllBytes(file()));
      }
    }
    for (int mix = 0; mix < 12; mix++) {
      Path file = afterBoot(mixed(states, random));
      byte[] before = Files.readAllBytes(file);
      assertThatIOException()
          .isThrownBy(() -> kind.open(file, TableConfig.defaults()))
          .withMessageContainingAll("machine has stopped", "salvage");
      assertThatIOException()
          .isThrownBy(() -> kind.openReadOnly(file))
          .withMessageContaining("machine has stopped");

      Map<Long, Long> salvaged = kind.salvage(file);
      assertThat(salvaged).hasSizeGreaterThan(KEYS / 4);
      long strangers =
          salvaged.entrySet().stream().filter(e -> e.getValue().intValue() != e.getKey()).count();
      assertThat(strangers).isZero();
      assertThat(file).hasBinaryContent(before);
    }
  }

  /** The first page is never the forced one, since the broken seal reached the disk. */
  private static byte[] mixed(List<byte[]> states, SplittableRandom random) {
    byte[] mixed = new byte[states.get(1 + random.nextInt(states.size() - 1)).length];
    for (int page = 0; page < mixed.length; page += PAGE) {
      byte[] state = states.get(random.nextInt(page == 0 ? 1 : 0, states.size()));
      if (page < state.length) {
        System.arraycopy(state, page, mixed, page, PAGE);
      }
    }
    return mixed;
  }

  @ParameterizedTest
  @EnumSource
  void salvageFindsWhatCameAfterTheOnlyPageThatIsOld(Numbers.Kind kind) throws IOException {
    try (Numbers map = filled(kind)) {
      map.remove(7);
      byte[] old = Files.readAllBytes(file());
      LongStream.range(KEYS, 3 * KEYS).forEach(key -> map.put(key, key));
      LongStream.range(0, 100).forEach(key -> map.remove(key + 1));
      byte[] bytes = Files.readAllBytes(file());
      assertEquals(map.entries(), kind.salvage(afterBoot(bytes)), "all pages are new");

      System.arraycopy(old, 0, bytes, 0, PAGE);
      assertEquals(map.entries(), kind.salvage(afterBoot(bytes)), "all but the first are");
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS) // whose files have no number
  void aCopyOfAFileInUseIsRefusedToo() throws IOException {
    try (var map = LongLongMappedMap.open(file())) {
      map.put(1, 2);
      Path copy = Files.copy(file(), folder.resolve("copy"));
      assertThatIOException()
          .isThrownBy(() -> LongLongMappedMap.open(copy))
          .withMessageContainingAll("is a copy", "salvage");
      assertThat(Numbers.Kind.LONGS.salvage(copy)).isEqualTo(Map.of(1L, 2L));
    }
  }

  @Test
  void whereBootsHaveNoIdTheirTimesTellThemApart() throws IOException {
    try (var map = LongLongMappedMap.open(file())) {
      map.put(1, 2);
      Mapping mapping = MappedInternals.engine(map).enter();
      mapping.setWord(Format.BOOT_ID, 0);
      LongLongMappedMap.openReadOnly(file()).close();
      mapping.setWord(Format.BOOT_MILLIS, mapping.word(Format.BOOT_MILLIS) - 60_000);
      assertThatIOException()
          .isThrownBy(() -> LongLongMappedMap.openReadOnly(file()))
          .withMessageContaining("machine has stopped");
    }
  }
}
