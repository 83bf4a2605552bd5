package io.tabhash.offheap.mapped;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tabhash.TableConfig;
import io.tabhash.offheap.TableType;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.agrona.concurrent.AtomicBuffer;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Kills real writers at random moments, while this process reads. {@code -Dtabhash.test.kills} sets
 * how many of each kind, and {@code -Dtabhash.test.life} the most milliseconds that one writes.
 */
@Tag("slow")
@Tag("once")
@Tag("anyJdk")
@Tag(TableType.TABULATED)
class KilledWriterTest {
  private static final int KILLS = Integer.getInteger("tabhash.test.kills", 100);
  private static final int LIFE_MILLIS = Integer.getInteger("tabhash.test.life", 60);

  /** A young map grows most. */
  private static final int KILLS_PER_FILE = 10;

  @TempDir Path folder;

  private final SplittableRandom random = new SplittableRandom(1);
  private int killsInAChange;

  @ParameterizedTest
  @EnumSource
  void everyCallThatReturnedIsKeptAndTheNextIsWholeOrAbsent(Numbers.Kind kind) throws IOException {
    for (int done = 0; done < KILLS; done += KILLS_PER_FILE) {
      killWriters(kind, folder.resolve("map" + done), /* broken= */ false);
    }
    assertThat(killsInAChange).as("kills in the middle of a change").isPositive();
    System.out.println(kind + ": " + killsInAChange + " of " + KILLS + " kills fell in a change");
  }

  @Test
  void itCatchesARemovalThatSavesNoLine() {
    ThrowingCallable kills =
        () -> {
          for (int file = 0; file < 50; file++) {
            killWriters(Numbers.Kind.LONGS, folder.resolve("map" + file), /* broken= */ true);
          }
        };
    assertThatThrownBy(kills).isInstanceOf(AssertionError.class).hasMessageContaining("size");
  }

  private void killWriters(Numbers.Kind kind, Path file, boolean broken) throws IOException {
    var model = new Script.Model();
    model.playTo(Script.STEADY);
    try (Numbers first = kind.open(file, Numbers.withSegments(8, random.nextLong()))) {
      LongStream.range(0, Script.STEADY)
          .forEach(step -> Script.play(step, Script.on(first, false)));
    }
    AtomicBuffer returned = Peer.counterBeside(file);
    long[] steadyValues = new long[Script.STEADY];
    try (Numbers reader = kind.openReadOnly(file)) {
      Map<Long, Long> left = reader.entries();
      for (int kill = 0; kill < KILLS_PER_FILE; kill++) {
        returned.putLongVolatile(0, model.steps);
        try (var writer = new Peer(Peer.Part.WRITE, file, kind, broken)) {
          assertEquals("found " + left.hashCode(), writer.line(), "the next writer's entries");
          long end = System.nanoTime() + random.nextLong(LIFE_MILLIS * 1_000_000L);
          while (System.nanoTime() < end) {
            if (!broken) { // or the reader would notice before any kill
              Script.checkWhileWritten(reader, steadyValues);
            }
          }
          assertTrue(writer.isAlive(), "the writer lives until it is killed");
        }
        killsInAChange += (int) reader.table.enter().word(Format.SEQUENCE) & 1;
        left = checkLeft(reader, model, returned.getLongVolatile(0));
      }
    }
    try (Numbers last = kind.open(file, TableConfig.defaults())) {
      assertThat(MappedInternals.checkedKeys(last.table)).hasSize(last.table.size());
    }
  }

  private static Map<Long, Long> checkLeft(Numbers reader, Script.Model model, long returned) {
    Map<Long, Long> left = reader.entries();
    model.playTo(returned);
    if (!model.matches(left)) {
      model.playTo(returned + 1);
      assertTrue(model.matches(left), "the entries, after " + returned + " calls or one more");
    }
    return left;
  }
}
