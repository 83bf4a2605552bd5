package io.tabhash.offheap.table;

import io.tabhash.offheap.memory.Block;
import io.tabhash.offheap.memory.LastingMemory;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.tabulation.LinearTabulation;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Lines that any number of tables read and none writes, so that an empty table needs none. */
public final class SharedLines {
  /** How many lines of {@link #EMPTY} a region may use. */
  public static final int EMPTY_LINES = 16;

  /** Zeros: lines without a key, and enough to serve as their {@link LinearTabulation} too. */
  public static final Block EMPTY = new Block(LastingMemory.allocate(LinearTabulation.BYTES));

  /** Where a line's {@code long} value and its {@code int} value lie: in slots 0 and 2. */
  private static final int LONG_VALUE = 32;

  private static final int INT_VALUE = LONG_VALUE + Long.BYTES;

  private static final int LINES_PER_PAGE = 16;
  private static final int MAX_LASTING = 1024;
  private static final Map<Long, Block> BY_VALUE = new ConcurrentHashMap<>();

  private static long page;

  static {
    EMPTY.zero(0, LinearTabulation.BYTES);
  }

  private SharedLines() {}

  /** {@return the index of the slot of a {@link #holding} line, for values of this width} */
  public static int slotFor(int valueBytes) {
    return valueBytes == Integer.BYTES ? 2 : 0;
  }

  /**
   * {@return a line without a key, in which one slot has this value} The first thousand values keep
   * their lines for good. The line of a later one lasts while its owner is reachable.
   */
  public static Block holding(long value, Object owner) {
    Block known = value == 0 ? EMPTY : BY_VALUE.get(value);
    return known != null ? known : create(value, owner);
  }

  private static synchronized Block create(long value, Object owner) {
    if (BY_VALUE.size() >= MAX_LASTING) {
      Block own = fill(Block.allocate(owner, Memory.LINE, null), value);
      own.abandon(owner, 0);
      return own;
    }
    return BY_VALUE.computeIfAbsent(value, key -> fill(nextLine(BY_VALUE.size()), key));
  }

  private static Block nextLine(int number) {
    if (number % LINES_PER_PAGE == 0) {
      page = LastingMemory.allocate(LINES_PER_PAGE * Memory.LINE);
    }
    return new Block(page + (long) (number % LINES_PER_PAGE) * Memory.LINE);
  }

  private static Block fill(Block line, long value) {
    line.zero(0, Memory.LINE);
    Memory.putLong(line.address() + LONG_VALUE, value);
    Memory.putInt(line.address() + INT_VALUE, (int) value);
    return line;
  }
}
