package io.tabhash.offheap.memory;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps 64 live blocks reachable, since the collector reports only a reference that is. That takes
 * 5 bytes for each block, where a set would take 40. Filling and emptying a place takes no lock, so
 * a writer never waits while the reclaimer frees dropped tables.
 */
final class Shelf implements Comparable<Shelf> {
  private static final int PLACES = Long.SIZE;
  private static final long FULL = -1;
  private static final int STRIPES = 16;

  private static final AtomicLongFieldUpdater<Shelf> TAKEN =
      AtomicLongFieldUpdater.newUpdater(Shelf.class, "taken");

  private static final AtomicLong MADE = new AtomicLong();
  private static final Set<Shelf> ALL = ConcurrentHashMap.newKeySet();

  /** The shelves that threads are filling, by thread. */
  private static final AtomicReferenceArray<@Nullable Shelf> FILLING =
      new AtomicReferenceArray<>(STRIPES);

  /** Others that are half empty. The oldest is filled next, so that later ones can empty. */
  private static final ConcurrentSkipListSet<Shelf> ROOMY = new ConcurrentSkipListSet<>();

  private final long number = MADE.incrementAndGet();
  private final @Nullable Block[] blocks = new Block[PLACES];

  /** One bit for each place in use. A shelf that has been dropped stays full. */
  private volatile long taken;

  private volatile boolean filling;

  /** Gives a block its shelf and its place. */
  @SuppressWarnings("deprecation") // threadId() came with JDK 19
  static void add(Block block) {
    int stripe = (int) Thread.currentThread().getId() & (STRIPES - 1);
    Shelf shelf = FILLING.get(stripe);
    while (shelf == null || !shelf.tryAdd(block)) {
      shelf = next(stripe);
    }
  }

  private static Shelf next(int stripe) {
    Shelf next = ROOMY.pollFirst();
    if (next == null) {
      next = new Shelf();
      ALL.add(next);
    }
    next.filling = true;
    Shelf last = FILLING.getAndSet(stripe, next);
    if (last != null && last != next) {
      last.filling = false;
      last.tidy(last.taken);
    }
    return next;
  }

  private boolean tryAdd(Block block) {
    for (long seen; (seen = taken) != FULL; ) {
      int place = Long.numberOfTrailingZeros(~seen);
      if (TAKEN.compareAndSet(this, seen, seen | 1L << place)) {
        blocks[place] = block;
        block.place = (byte) place;
        block.shelf = this;
        return true;
      }
    }
    return false;
  }

  void remove(int place) {
    blocks[place] = null;
    long left = TAKEN.addAndGet(this, -(1L << place));
    if (!filling && (left == 0 || Long.bitCount(left) == PLACES / 2)) {
      tidy(left);
    }
  }

  /** Drops an empty shelf, and offers one that is half empty. */
  private void tidy(long left) {
    try {
      if (left == 0 && TAKEN.compareAndSet(this, 0, FULL)) {
        ALL.remove(this);
        ROOMY.remove(this);
      } else if (Long.bitCount(left) <= PLACES / 2) {
        ROOMY.add(this);
      }
    } catch (OutOfMemoryError heapIsFull) {
      // Its places lie idle.
    }
  }

  /** Acts on the live blocks. It may miss those that other threads are adding. */
  static void forEachBlock(Consumer<Block> action) {
    for (Shelf shelf : ALL) {
      for (Block block : shelf.blocks) {
        if (block != null) {
          action.accept(block);
        }
      }
    }
  }

  @Override
  public int compareTo(Shelf other) {
    return Long.compare(number, other.number);
  }
}
