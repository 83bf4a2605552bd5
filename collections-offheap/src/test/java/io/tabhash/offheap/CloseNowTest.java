package io.tabhash.offheap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.tabhash.LongLongConsumer;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("once")
@Tag(TableType.TABULATED)
class CloseNowTest {
  private static final long[] KEYS = LongStream.range(0, 20_000).toArray();

  @TempDir Path folder;

  private LongLongDictionary dictionary(boolean mapped) throws IOException {
    var built = LongLongDictionary.of(KEYS, KEYS);
    if (!mapped) {
      return built;
    }
    built.writeTo(folder.resolve("prices"));
    built.closeNow();
    return LongLongDictionary.open(folder.resolve("prices"));
  }

  private long mappings() throws IOException {
    try (Stream<String> lines = Files.lines(Path.of("/proc/self/maps"))) {
      return lines.filter(line -> line.contains(folder.getFileName().toString())).count();
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void eachReplacedFileIsUnmappedThoughItsDictionaryIsStillReachable() throws IOException {
    List<LongLongDictionary> all = new ArrayList<>();
    for (int reload = 0; reload < 20; reload++) {
      all.add(dictionary(true));
      assertThat(mappings()).isOne();
      if (reload % 2 == 0) {
        all.get(reload).close();
      }
      all.get(reload).closeNow();
    }
    assertThat(mappings()).isZero();
    assertThat(all).allMatch(closed -> closed.toString().endsWith("[closed]"));
  }

  @Test
  void aBuiltDictionaryIsFreedAtOnce() throws IOException {
    LongLongDictionary built = dictionary(false);
    long without = OffHeap.liveBytes() - built.offHeapBytes();
    built.closeNow();
    assertThat(OffHeap.liveBytes()).isLessThanOrEqualTo(without);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyLaterCallThrowsAndClosingAgainDoesNothing(boolean mapped) throws IOException {
    LongLongDictionary closed = dictionary(mapped);
    closed.closeNow();
    closed.closeNow();
    closed.close();
    ClosedTableTest.assertEveryMethodThrows(closed, closed, "is closed");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCallbackOfItsOwnMayCallIt(boolean mapped) throws IOException {
    for (long last : new long[] {0, 77}) {
      LongLongDictionary walked = dictionary(mapped);
      LongLongConsumer action =
          (key, value) -> {
            if (key == last) {
              walked.closeNow();
            }
          };
      assertThatIllegalStateException().isThrownBy(() -> walked.forEach(action));
    }
    for (int write : new int[] {5, 6, 9, 100}) {
      LongLongDictionary written = dictionary(mapped);
      var out = new ObjectOutputStream(StreamTest.at(write, written::closeNow));
      assertThatIllegalStateException().isThrownBy(() -> out.writeObject(written));
    }
  }
}
