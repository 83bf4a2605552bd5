package io.tabhash.offheap.concurrent;

import io.tabhash.LongLongConsumer;
import io.tabhash.LongLongPredicate;
import io.tabhash.offheap.table.Arguments;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** The walks that begin and end within one call. */
public final class Scans {
  private static final int SPARE_COUNT = 64;

  /** Idle walks of all maps, by thread. In a thread-local they would pin the class loader. */
  private static final AtomicReferenceArray<Walk> SPARES = new AtomicReferenceArray<>(SPARE_COUNT);

  private Scans() {}

  private static Walk borrow() {
    Walk spare = SPARES.getAndSet((int) Threads.id() & (SPARE_COUNT - 1), null);
    return spare == null ? new Walk() : spare;
  }

  private static void giveBack(Walk walk) {
    walk.reseeded = null;
    if (!walk.isOversized()) {
      SPARES.setRelease((int) Threads.id() & (SPARE_COUNT - 1), walk);
    }
  }

  public static void forEach(ConcurrentTable table, LongLongConsumer action) {
    table.checkOpen();
    Objects.requireNonNull(action, "action");
    Walk walk = borrow();
    long[] seat = table.callbacks.enter();
    try {
      for (walk.start(table); walk.moveNext(table); ) {
        action.accept(walk.key(), walk.value());
      }
    } finally {
      seat[Callbacks.MARK] = 0;
      Callbacks.left(seat);
      giveBack(walk);
    }
  }

  public static boolean containsValue(ConcurrentTable table, long value) {
    Walk walk = borrow();
    boolean found = false;
    for (walk.start(table); !found && walk.moveNext(table); ) {
      found = walk.value() == value;
    }
    giveBack(walk);
    return found;
  }

  public static int removeIf(ConcurrentTable table, LongLongPredicate filter) {
    table.checkWritable();
    Objects.requireNonNull(filter, "filter");
    Walk walk = borrow();
    long[] seat = table.callbacks.enter();
    try {
      walk.start(table);
      return removeIf(table, walk, filter);
    } finally {
      seat[Callbacks.MARK] = 0;
      Callbacks.left(seat);
      giveBack(walk);
    }
  }

  public static int sweep(ConcurrentTable table, int maxSlots, LongLongPredicate filter) {
    table.checkWritable();
    Arguments.checkSweep(maxSlots, filter);
    Walk walk = borrow();
    long[] seat = table.callbacks.enter();
    try {
      return table.sweeper.sweep(table, walk, maxSlots, filter);
    } finally {
      seat[Callbacks.MARK] = 0;
      Callbacks.left(seat);
      giveBack(walk);
    }
  }

  public static long sweepLaps(ConcurrentTable table) {
    table.checkOpen();
    return table.sweeper.laps();
  }

  /** The walk only names the keys. The filter sees each one's value under its lock. */
  static int removeIf(ConcurrentTable table, Walk walk, LongLongPredicate filter) {
    int removed = 0;
    while (walk.moveNext(table)) {
      if (Functions.removeIf(table, walk.key(), filter)) {
        removed++;
      }
    }
    return removed;
  }
}
