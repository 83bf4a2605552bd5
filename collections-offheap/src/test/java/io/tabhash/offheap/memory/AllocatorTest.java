package io.tabhash.offheap.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tabhash.offheap.raw.Audit;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.raw.Pages;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledIf("hasMappings")
class AllocatorTest {
  private static final int MIB = 1 << 20;

  static boolean hasMappings() {
    return Pages.ENABLED;
  }

  @AfterEach
  void letSystemCallsSucceed() {
    Audit.failSystemCalls(false);
  }

  private static Block block(long bytes) {
    return Block.allocate(AllocatorTest.class, bytes, null);
  }

  @Test
  void aBlockIsMappedFromOneMibUpAndCountedAsAnyOther() {
    for (int bytes : new int[] {MIB - 64, MIB, 3 * MIB + 40}) {
      Block block = block(bytes);
      assertThat(block.isMapped()).isEqualTo(bytes >= MIB);
      assertThat(block.footprint()).isEqualTo(Block.footprintOf(bytes));
      assertThat(block.address() % (bytes > 2 * MIB ? Pages.HUGE : Memory.LINE)).isZero();
      block.free();
    }
  }

  @Test
  void aNewMappingIsZeroWithoutAWrite() {
    Block block = block(5 * MIB);
    long before = Audit.bytesAccessed();
    block.zeroNew(0, 5 * MIB);

    assertThat(Audit.bytesAccessed()).isEqualTo(before);
    assertZero(block, 5 * MIB);
    block.free();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aResizedBlockIsZeroedWhicheverAllocatorsItPassesBetween(boolean failing) {
    Block block = block(4 * MIB);
    Audit.failSystemCalls(failing);
    for (int bytes : new int[] {4 * MIB, 2 * MIB, 4096, 8192, 3 * MIB}) {
      block.resize(bytes);
      block.zeroNew(0, bytes);
      assertThat(block.isMapped()).isEqualTo(bytes >= MIB && !failing);
      assertZero(block, bytes);
      for (long offset = 0; offset < bytes; offset += 512) {
        Memory.putLong(block.address() + offset, -1);
      }
    }
    block.free();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aResizedChunkKeepsItsContents(boolean failing) {
    var arena = new Arena(null);
    int bytes = 2 * MIB;
    long chunk = arena.allocate(bytes);
    Audit.failSystemCalls(failing);
    for (int next : new int[] {9 * MIB, MIB + 8, 1024, 2048, 3 * MIB}) {
      for (long offset = 0; offset < bytes; offset += 512) {
        Memory.putLong(chunk + offset, offset + next);
      }
      chunk = arena.resize(chunk, next);
      for (long offset = 0; offset < Math.min(bytes, next); offset += 512) {
        assertEquals(offset + next, Memory.getLong(chunk + offset));
      }
      bytes = next;
      assertThat(Arena.bytesOf(chunk)).isEqualTo(bytes);
    }
    arena.close();
  }

  /** As on a kernel before 5.14, or in a process that has locked its memory. */
  @Test
  void adviceThatFailsLosesNothingAndClaimsNoZeros() {
    Block block = block(4 * MIB);
    Audit.failSystemCalls(true);
    Memory.putLong(block.address(), 7);
    block.zeroNew(MIB, 3 * MIB);

    assertThat(block.touchUnlessLetGo(0, 4 * MIB)).isTrue();
    assertThat(block.discard()).isFalse();
    assertThat(Memory.getLong(block.address())).isEqualTo(7);
    Audit.failSystemCalls(false);
    assertThat(block.discard()).isTrue();
    assertZero(block, 4 * MIB);
    block.free();
  }

  @Test
  void mostOfTheProcesssMappingsAreLeftToTheJvm() {
    List<Block> blocks = new ArrayList<>();
    for (int i = 0; i < 16_400; i++) {
      blocks.add(block(MIB));
    }
    long mapped = blocks.stream().filter(Block::isMapped).count();
    blocks.forEach(Block::free);
    Block later = block(MIB);

    assertThat(mapped).isBetween(16_000L, 16_384L);
    assertThat(later.isMapped()).isTrue();
    later.free();
  }

  private static void assertZero(Block block, long bytes) {
    for (long offset = 0; offset < bytes; offset += 512) {
      assertEquals(0, Memory.getLong(block.address() + offset));
    }
  }
}
