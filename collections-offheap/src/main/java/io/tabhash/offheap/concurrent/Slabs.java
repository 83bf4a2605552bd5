package io.tabhash.offheap.concurrent;

import io.tabhash.offheap.memory.Block;
import io.tabhash.offheap.memory.Pretouch;
import io.tabhash.offheap.table.Hash;
import io.tabhash.offheap.table.Region;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;

/**
 * The memory of one {@link Directory}: a few blocks, cut into runs of lines. A run that is given
 * back joins its idle neighbours, and serves later segments. No block is freed while a call can
 * reach it.
 */
final class Slabs {
  /** A new block adds at most this share to the memory, unless a single run needs more. */
  private static final int GROWTH_DIVISOR = 16;

  /**
   * Once the map has so many lines, blocks are multiples of it, so that any segment can reuse them.
   */
  private static final int GRAIN = 1 << 10;

  /** Lines that no segment is using. Only blank ones are known to be zero. */
  record Run(Block block, long offset, long lines, boolean blank) {
    static Run of(Region region) {
      return new Run(region.block, region.base - region.block.address(), region.lines, false);
    }

    long end() {
      return offset + Region.bytes(lines);
    }

    boolean touches(Run other) {
      return block == other.block && (end() == other.offset || other.end() == offset);
    }
  }

  final Hashes map;

  /** The directory's, whose tabulation is freed with the last of these that has it. */
  final Hash hash;

  private final List<Slab> slabs = new ArrayList<>();
  private final List<Run> idle = new ArrayList<>();
  private volatile long footprint;
  private boolean abandoned;

  /** What tells other directories that a reader may still be in this one: see {@link Slab}. */
  @SuppressWarnings("ModifiedButNotUsed") // it keeps them reachable
  private final List<Object> tokens = new ArrayList<>();

  Slabs(Hashes map, Hash hash) {
    this.map = map;
    this.hash = hash;
  }

  synchronized Run take(int lines) {
    int index = shortestOf(lines);
    if (index < 0) {
      grow(1, lines);
      index = idle.size() - 1;
    }
    Run run = idle.get(index);
    var taken = new Run(run.block, run.offset, lines, run.blank);
    if (run.lines == lines) {
      idle.remove(index);
    } else {
      idle.set(
          index,
          new Run(run.block, run.offset + Region.bytes(lines), run.lines - lines, run.blank));
    }
    return taken;
  }

  /** Adds so many runs at least. Near a scope's cap it adds no more than that. */
  private void grow(long runs, int lines) {
    long unit = footprint < Region.bytes(GRAIN) ? lines : Math.max(lines, GRAIN);
    long usual = unit * Math.max(1, footprint / GROWTH_DIVISOR / Region.bytes(unit));
    boolean fits =
        map.account == null || map.account.room() >= Block.footprintOf(Region.bytes(usual));
    Pretouch.aheadOfWriter(add(Math.max(runs * lines, fits ? usual : 0)).block);
  }

  /** Has a scope grant both halves of a split, or refuse before it has granted one. */
  synchronized void prepareSplit(int lines) {
    if (map.account != null && lacking(2, lines) > 0) {
      grow(lacking(2, lines), lines);
    }
  }

  /** {@return the index of the shortest idle run that has so many lines, or -1} */
  private int shortestOf(int lines) {
    int best = -1;
    for (int i = 0; i < idle.size(); i++) {
      long length = idle.get(i).lines;
      if (length >= lines && (best < 0 || length < idle.get(best).lines)) {
        best = i;
      }
    }
    return best;
  }

  synchronized void giveBack(Run run) {
    for (int i = idle.size() - 1; i >= 0; i--) {
      if (idle.get(i).touches(run)) {
        Run other = idle.remove(i);
        run =
            new Run(run.block, Math.min(run.offset, other.offset), run.lines + other.lines, false);
      }
    }
    idle.add(run);
  }

  /** Sees to it, in one allocation, that so many runs of this size are idle. */
  @SuppressWarnings("ReachabilityFenceUsage") // no access follows an exception
  void reserve(long runs, int lines) {
    Run added;
    synchronized (this) {
      if (lacking(runs, lines) <= 0) {
        return;
      }
      added = add(lacking(runs, lines) * lines);
    }
    if (added.blank) { // so this writes nothing, but takes the page faults in bulk
      added.block.zeroNew(0, added.end());
    }
    Reference.reachabilityFence(this);
  }

  private long lacking(long runs, int lines) {
    for (Run run : idle) {
      runs -= run.lines / lines;
    }
    return runs;
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // it is under the monitor
  private Run add(long lines) {
    Slab slab = Slab.take(Region.bytes(lines), this);
    slabs.add(slab);
    footprint += slab.block.footprint();
    var run = new Run(slab.block, 0, lines, slab.blank);
    slab.blank = false;
    idle.add(run);
    if (abandoned) { // by a close that raced with this write
      Slab.abandon(slab, /* retired= */ false);
    }
    return run;
  }

  long footprint() {
    return footprint;
  }

  /**
   * Gives the blocks up. If all segments are retired, their pages go back, and others may reuse
   * them.
   */
  synchronized void abandon(boolean retired) {
    abandoned = true;
    if (retired) {
      slabs.forEach(slab -> slab.blank = slab.block.discard());
    }
    slabs.forEach(slab -> Slab.abandon(slab, retired));
  }

  void keep(Object token) {
    tokens.add(token);
  }

  /** For a directory that no other thread has seen. */
  synchronized void discard() {
    slabs.forEach(slab -> Slab.free(slab, this, /* wholeMap= */ false));
  }

  /** For a map that no other thread is inside. */
  synchronized void free() {
    slabs.forEach(slab -> Slab.free(slab, this, /* wholeMap= */ true));
  }
}
