package io.tabhash.offheap.mapped;

import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.raw.Pages;
import io.tabhash.offheap.table.Region;
import java.io.IOException;

/**
 * Hands out the space after the map's <i>top</i>, and one spare segment. What it hands out counts
 * once a change has {@linkplain #record recorded} it. Until then a kill gives it back.
 */
final class Blocks {
  private final Mapping mapping;
  private final Space space;
  private long top;
  private long spare;

  Blocks(Mapping mapping) {
    this.mapping = mapping;
    space = mapping.space;
  }

  /** Forgets what no change has recorded. */
  void start() {
    top = mapping.word(Format.TOP);
    spare = mapping.word(Format.SPARE) & -Memory.LINE;
  }

  /** Comes within a change that has saved the state. */
  void record() {
    mapping.setWord(Format.TOP, top);
    mapping.setWord(Format.SPARE, spare);
  }

  /** {@return the offset of some lines with no key} */
  long takeLines(int lines) {
    long bytes = Region.bytes(lines);
    long offset;
    if (spare != 0 && lines == mapping.head.segmentLines) {
      offset = spare;
      spare = 0;
    } else {
      offset = take(bytes, Memory.LINE);
    }
    long address = mapping.soundBlock(offset, bytes);
    Probing.clear(address, address + bytes);
    return offset;
  }

  /** Keeps a replaced segment for the next step. Those of other sizes add up to little. */
  void giveBack(long offset, int lines) {
    if (lines == mapping.head.segmentLines) {
      spare = offset;
    }
  }

  /** {@return the offset of so many bytes, for which the disk has room} */
  long take(long bytes, int alignment) {
    long length = mapping.word(Format.LENGTH);
    if (top < Format.BLOCKS || top > length || space.address(length - 1, 1) == 0) {
      throw mapping.damaged();
    }
    try {
      long offset = inOneWindow(Pages.roundUp(top, alignment), bytes);
      if (offset + bytes > length) {
        offset = inOneWindow(length, bytes);
        extend(length, Space.roundUp(offset + bytes));
      }
      mapping.soundBlock(offset, bytes);
      space.reserve(offset, offset + bytes);
      top = offset + bytes;
      return offset;
    } catch (IOException e) {
      throw space.failure("cannot grow", e);
    }
  }

  private long inOneWindow(long offset, long bytes) {
    long next = Pages.roundUp(offset, Space.MAX_WINDOW);
    return offset + bytes > next && space.canGrow() ? next : offset;
  }

  /** The top goes first, so that no later writer lays a block across the old end. */
  private void extend(long length, long newLength) throws IOException {
    if (!space.canGrow()) {
      throw mapping.damaged();
    }
    space.extend(newLength);
    mapping.setWord(Format.TOP, length);
    mapping.setWord(Format.LENGTH, newLength);
  }
}
