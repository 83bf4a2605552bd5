package io.tabhash.offheap.concurrent;

import io.tabhash.offheap.memory.Block;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A block of lines, which can pass from one directory to the next, in any map.
 *
 * <p>The lines of a retired directory cannot be freed, since a late reader may still be in them.
 * But they can be reused, since that reader will find its segment's version changed. So they wait
 * as <i>spares</i>, until a directory needs a block of that size or a collection frees them. A
 * cycle of opening and closing maps then holds the memory of one.
 *
 * <p>The class's monitor guards all private state.
 */
final class Slab {
  /** A map of smaller blocks leaves enough garbage on the heap to bring its own collection. */
  private static final long MIN_SPARE_BYTES = 16 << 10;

  private static final WeakReference<Object> NOBODY = new WeakReference<>(null);

  /** The spares by their size, the newest last. */
  private static final Map<Long, Deque<WeakReference<Slab>>> SPARES = new HashMap<>();

  final Block block;
  private final long bytes;
  private Slabs owner;
  private boolean spare;

  /** Whether it is known to be zero. Only its owner may ask, or change that. */
  boolean blank;

  /** What all directories that gave it up keep reachable. While that lives, a reader may be in. */
  private WeakReference<Object> leavers = NOBODY;

  /** The same, if one of them was another map's. */
  private WeakReference<Object> strangers = NOBODY;

  private Slab(long bytes, Slabs owner) {
    this.bytes = bytes;
    this.owner = owner;
    block = Block.allocate(this, bytes, owner.map.account);
    blank = block.isMapped();
  }

  /** {@return a spare of this size, or else new memory} */
  static Slab take(long bytes, Slabs owner) {
    Slab spare = bytes < MIN_SPARE_BYTES ? null : takeSpare(bytes, owner);
    return spare != null ? spare : new Slab(bytes, owner);
  }

  private static synchronized @Nullable Slab takeSpare(long bytes, Slabs owner) {
    Deque<WeakReference<Slab>> spares = SPARES.getOrDefault(bytes, new ArrayDeque<>(0));
    while (!spares.isEmpty()) {
      Slab slab = spares.getLast().get();
      if (slab == null || !slab.spare) {
        spares.removeLast();
      } else {
        slab.block.takeBack(owner.map.account);
        spares.removeLast();
        slab.strangers = slab.owner.map == owner.map ? slab.strangers : slab.leavers;
        slab.owner = owner;
        slab.spare = false;
        return slab;
      }
    }
    SPARES.remove(bytes);
    return null;
  }

  /** Leaves it to the collector, and to other directories if no call can write to it again. */
  static synchronized void abandon(Slab slab, boolean retired) {
    slab.block.abandon(slab, 0);
    if (!retired || slab.spare || slab.bytes < MIN_SPARE_BYTES) {
      return;
    }
    Object token = slab.leavers.get();
    if (token == null) {
      token = new Object();
      slab.leavers = new WeakReference<>(token);
    }
    slab.owner.keep(token);
    var spares = SPARES.computeIfAbsent(slab.bytes, bytes -> new ArrayDeque<>());
    while (!spares.isEmpty() && spares.getFirst().refersTo(null)) {
      spares.removeFirst();
    }
    spares.addLast(new WeakReference<>(slab));
    slab.spare = true;
  }

  /**
   * Frees it for a directory that no call is in, unless another has taken it over. If a reader of
   * an earlier one may be in it, it becomes a spare instead.
   *
   * @param wholeMap whether no call is in any directory of that map
   */
  static void free(Slab slab, Slabs owner, boolean wholeMap) {
    synchronized (Slab.class) {
      if (slab.owner != owner) {
        return;
      }
      if (!(wholeMap ? slab.strangers : slab.leavers).refersTo(null)) {
        abandon(slab, /* retired= */ true);
        return;
      }
      slab.spare = false;
    }
    slab.block.free();
  }
}
