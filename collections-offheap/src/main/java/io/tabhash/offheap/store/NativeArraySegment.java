package io.tabhash.offheap.store;

import io.tabhash.offheap.memory.Account;
import io.tabhash.offheap.memory.Block;
import io.tabhash.offheap.raw.DirectBuffers;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** A block that holds a run of the cells of {@link NativeArray}, and lends them to flyweights. */
final class NativeArraySegment {
  /** The number of the first cell. */
  final int first;

  final int cells;
  final Block block;

  /** What the flyweights' buffers keep reachable. */
  private final Object owner;

  private final int cellBytes;

  /** A {@code ByteBuffer} spans under 2 GiB, so there is one for each {@code 1 << shift} cells. */
  private final ByteBuffer[] windows;

  private final int shift;

  /** Readers may race to set this, harmlessly: only a writer reads it. */
  private boolean lent;

  NativeArraySegment(int first, int cells, int cellBytes, @Nullable Account account) {
    this.first = first;
    this.cells = cells;
    this.cellBytes = cellBytes;
    shift = Integer.numberOfLeadingZeros(cellBytes) - 2;
    windows = new ByteBuffer[((cells - 1) >> shift) + 1];
    DirectBuffers buffers = DirectBuffers.create();
    owner = buffers.owner();
    block = Block.allocate(owner, bytes(), account);
    for (int i = 0; i < windows.length; i++) {
      int count = Math.min(1 << shift, cells - (i << shift));
      windows[i] =
          buffers.over(block.address() + (long) (i << shift) * cellBytes, count * cellBytes);
    }
  }

  @SuppressWarnings("ReachabilityFenceUsage") // no access follows an exception
  void zero() {
    block.zeroNew(0, bytes());
    Reference.reachabilityFence(this);
  }

  private long bytes() {
    return (long) cells * cellBytes;
  }

  /** {@return where cell 0 would lie if the segment reached back that far} */
  long origin() {
    return block.address() - (long) first * cellBytes;
  }

  /** Points the flyweight at a cell, from an offset to the cell's end. */
  void lend(int cell, int offset, DirectBuffer flyweight) {
    if (!lent) {
      lent = true;
    }
    int index = cell - first;
    int start = (index & ((1 << shift) - 1)) * cellBytes;
    flyweight.wrap(windows[index >> shift], start + offset, cellBytes - offset);
  }

  /** Frees the block, unless a flyweight may hold it: then that is left to the reclaimer. */
  void release() {
    if (lent) {
      block.abandon(owner, 0);
    } else {
      block.free();
    }
  }
}
