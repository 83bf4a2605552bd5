package io.tabhash.offheap.mapped;

import io.tabhash.TableConfig;
import io.tabhash.offheap.raw.DirectBuffers;
import io.tabhash.offheap.table.Context;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A file in memory, which is quick to copy. Each map on it has windows of its own. */
final class Disk {
  private static final int BYTES = 1 << 17;

  /** How long the file may get. */
  long room = BYTES;

  private final ByteBuffer memory = ByteBuffer.allocateDirect(BYTES).order(ByteOrder.LITTLE_ENDIAN);
  private final Numbers.Kind kind;

  Disk(Numbers.Kind kind) {
    this.kind = kind;
  }

  Numbers create(TableConfig config) throws IOException {
    memory.putLong(0, Head.UNBORN).putLong(Format.LENGTH, Space.FIRST_STEP);
    int lines = Context.of(config).tuning.segmentLines();
    MappedTable table =
        Opening.create(new View(true), kind.content, kind.valueBytes, config, lines);
    table.enter().head.publish(table.enter().header);
    return new Numbers(table);
  }

  Numbers open(boolean writable) {
    byte[] start = new byte[Format.BLOCKS];
    memory.get(0, start);
    try {
      Head head = Head.read("the disk", start, kind.content, kind.valueBytes);
      return new Numbers(Opening.attach(new View(writable), head, TableConfig.defaults()));
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  /** Takes what another has at this moment, as a killed writer would leave it. */
  Disk copyFrom(Disk other) {
    memory.put(0, other.memory, 0, other.length());
    return this;
  }

  int length() {
    return (int) memory.getLong(Format.LENGTH);
  }

  long word(int offset) {
    return memory.getLong(offset);
  }

  private final class View extends Space {
    View(boolean writable) {
      super("the disk", writable);
      follow();
    }

    @Override
    void follow() {
      if (Disk.this.length() > length()) {
        add(DirectBuffers.addressOf(memory) + length(), Disk.this.length() - length());
      }
    }

    @Override
    void reserve(long from, long to) throws IOException {
      if (to > room) {
        throw new IOException("No space left on device");
      }
    }

    @Override
    boolean canGrow() {
      return true;
    }

    @Override
    boolean takesVectors() {
      return false;
    }
  }
}
