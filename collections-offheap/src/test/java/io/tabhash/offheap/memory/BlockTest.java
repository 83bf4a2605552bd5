package io.tabhash.offheap.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.search.IntKeys;
import io.tabhash.offheap.search.LongKeys;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlockTest {
  @Test
  void aBlockStartsOnALineAndWastesLessThanOne() {
    for (int bytes = 8; bytes < 300; bytes += 8) {
      Block block = Block.allocate(BlockTest.class, bytes, null);
      assertThat(block.address() % Memory.LINE).isZero();
      assertThat(block.footprint()).isBetween((long) bytes, bytes + 63L);
      block.free();
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1L << 20, 1L << 30, 1L << 31, 1L << 32})
  void zeroingCoversExactlyItsRangeAcrossWindowsAtAnyOffset(long boundary) {
    Block block = Block.allocate(BlockTest.class, 5L << 30, null);
    long from = boundary - 300_000;
    long to = boundary + 300_000;
    for (long offset = from - 8; offset <= to; offset += 8) {
      Memory.putLong(block.address() + offset, -1);
    }
    block.zero(from, to - from);

    assertThat(
            LongStream.iterate(from - 8, offset -> offset <= to, offset -> offset + 8)
                .filter(offset -> Memory.getLong(block.address() + offset) != 0))
        .containsExactly(from - 8, to);
    block.free();
  }

  @Test
  void aBlockIsFreedOnceHoweverOftenThatIsAsked() {
    for (int bytes : new int[] {64, 1 << 20}) {
      Block block = Block.allocate(BlockTest.class, bytes, null);
      block.freeSoon();
      block.free();
      block.free();
      assertStray(() -> Memory.getLong(block.address()));
    }
  }

  /** The other tests rely on this to turn a crash, or a silent stray access, into a failure. */
  @Test
  void theCheckedModeRefusesEveryAccessOutsideABlock() {
    Block block = Block.allocate(BlockTest.class, 128, null);
    long end = block.address() + 128;
    block.zero(0, 128);
    assertThat(Memory.getLong(end - 8)).isZero();
    assertStray(() -> Memory.getLong(end - 7));
    assertStray(() -> Memory.getInt(block.address() - 1));
    assertStray(() -> LongKeys.indexOf(end - 32, 4, 1));
    assertStray(() -> IntKeys.indexOf(end - 32, 4, 1));
    block.free();
  }

  @Test
  void aRequestThatTheSystemRefusesNamesItsSize() {
    assertThatThrownBy(() -> Block.allocate(BlockTest.class, 1L << 60, null))
        .isInstanceOf(OutOfMemoryError.class)
        .hasMessageMatching("cannot allocate 115292150460684\\d+ bytes of native memory.*");
  }

  private static void assertStray(Executable access) {
    assertThat(assertThrows(AssertionError.class, access)).hasMessageContaining("in no block");
  }
}
