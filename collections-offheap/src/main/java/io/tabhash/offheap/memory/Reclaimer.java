package io.tabhash.offheap.memory;

import io.tabhash.internal.Settings;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Counts the live blocks, and sees to it that those of unreachable owners are freed: by the {@link
 * ReclaimerThread}, and by a collection when the {@link CollectionPolicy} or the {@link Backlog}
 * asks for one.
 */
public final class Reclaimer {
  private static final AtomicLong LIVE_BYTES = new AtomicLong();

  /** The blocks for which the thread must stay: all but those that the JDK will free. */
  private static final AtomicLong WATCHED = new AtomicLong();

  private static final String SLACK_SETTING = "tabhash.collectAfterBytes";
  private static final long LEAST_SLACK = 256L << 20;

  private static final CollectionPolicy POLICY =
      new CollectionPolicy(Settings.number(SLACK_SETTING, defaultSlack()), () -> Machine.ROOM);

  static final Backlog BACKLOG = new Backlog(Settings.number(SLACK_SETTING, LEAST_SLACK));

  private Reclaimer() {}

  public static long liveBytes() {
    ReclaimerThread.standIn();
    return LIVE_BYTES.get();
  }

  static boolean isWatching() {
    return WATCHED.get() > 0;
  }

  /**
   * Only constructors and a concurrent map's trim call this, so no write waits for a collection.
   */
  public static void collectIfDue() {
    if (POLICY.isDue(liveBytes()) || BACKLOG.isDue()) {
      collect();
    }
  }

  private static synchronized void collect() {
    long before = liveBytes();
    if (!POLICY.isDue(before) && !BACKLOG.isDue()) {
      return;
    }
    System.gc();
    Shelf.forEachBlock(Reclaimer::freeIfOwnerless);
    POLICY.collected(before, liveBytes());
    BACKLOG.collected();
  }

  private static void freeIfOwnerless(Block block) {
    if (block.refersTo(null)) {
      noteIfDropped(block);
      block.free();
    }
  }

  /** Takes a block whose owner is unreachable, or has retired it. */
  static void noteIfDropped(Block block) {
    if (block.isInUse()) {
      POLICY.foundDroppedTable();
    }
  }

  static void track(Block block) {
    LIVE_BYTES.addAndGet(block.footprint());
    WATCHED.incrementAndGet();
    Shelf.add(block);
    POLICY.allocated(block.footprint());
    ReclaimerThread.ensureRunning();
  }

  static void forget(Block block) {
    count(-block.footprint());
    if (block.shelf != null) {
      block.shelf.remove(block.place);
      block.shelf = null;
    }
  }

  /**
   * Counts memory that an {@link Arena} or a resized block has taken, or given back if negative.
   */
  static void count(long bytes) {
    POLICY.fellTo(LIVE_BYTES.addAndGet(bytes));
  }

  static void stopWatching() {
    if (WATCHED.decrementAndGet() == 0) {
      ReclaimerThread.nothingLeft();
    }
  }

  private static long defaultSlack() {
    return Math.max(LEAST_SLACK, Math.min(Runtime.getRuntime().maxMemory(), 1L << 30));
  }
}
