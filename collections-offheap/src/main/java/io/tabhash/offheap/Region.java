package io.tabhash.offheap;

import io.tabhash.offheap.memory.Block;

/** A ring of lines in one block. A subclass adds the hash that places keys in it. */
abstract class Region {
  /** One more than the largest unsigned code. */
  static final long CODES = 1L << 32;

  final Block block;
  final long base;
  final long end;
  final int lines;

  Region(Block block, int lines) {
    this.block = block;
    this.lines = lines;
    base = block.address();
    end = base + bytes(lines);
  }

  static long bytes(long lines) {
    return lines * Block.LINE;
  }

  /** {@return how many lines a search passes to find a key that lies in this line} */
  abstract int probeLines(long key, long line);

  /** {@return whether a sweep of the codes in this range has to offer the key} */
  boolean inSlice(long key, long fromCode, long toCode) {
    return true;
  }

  final long line(long index) {
    return base + bytes(index);
  }

  final long lastLine() {
    return end - Block.LINE;
  }

  final long next(long line) {
    return line + Block.LINE == end ? base : line + Block.LINE;
  }

  final long previous(long line) {
    return (line == base ? end : line) - Block.LINE;
  }

  final boolean contains(long address) {
    return address >= base && address < end;
  }

  final void zero() {
    block.zero(0, bytes(lines));
  }
}
