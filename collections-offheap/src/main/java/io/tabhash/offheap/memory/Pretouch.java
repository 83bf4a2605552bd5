package io.tabhash.offheap.memory;

import io.tabhash.internal.Settings;
import io.tabhash.offheap.raw.Pages;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A block whose page faults a helper thread takes, from its start on, so that a writer need not.
 * The helper changes no byte, so the owner may use the block at any time, and never waits.
 *
 * <p>A block that may never be needed is on lease until it is taken: if its owner stops asking for
 * more, the helper frees it. The helper is the {@link ReclaimerThread}, so that at most one of ours
 * competes for a core.
 */
public final class Pretouch {
  /** Below this, waking the helper costs the writer about as much as it saves. */
  private static final long MIN_BYTES = 2 << 20;

  /** An owner needs longer for this gap than the helper does for one huge page. */
  private static final long HUGE_GAP = 4 * Pages.HUGE;

  private static final long LEASE_NANOS = 1_000_000_000;
  private static final long POLL_NANOS = 500_000;

  private static final boolean AVAILABLE =
      Settings.HELPERS && Runtime.getRuntime().availableProcessors() > 1;

  private static final Queue<Pretouch> JOBS = new ConcurrentLinkedQueue<>();

  /** Set while a thread makes a table that it is about to load. */
  private static final ThreadLocal<Boolean> LOADING = new ThreadLocal<>();

  private static long lastServed = System.nanoTime() - 2 * LEASE_NANOS;

  public final long bytes;

  final Block block;
  private final AtomicBoolean onLease = new AtomicBoolean(true);
  private volatile long wanted;
  private volatile long touched;
  private volatile long ownerAt = Long.MAX_VALUE;
  private volatile long renewed = System.nanoTime();

  private Pretouch(Block block) {
    this.block = block;
    bytes = block.bytes();
  }

  public static boolean paysFor(long bytes) {
    return AVAILABLE && bytes >= MIN_BYTES && ReclaimerThread.isRunning();
  }

  /** {@return a new block on lease, or null if none pays or there is no memory for one} */
  public static @Nullable Pretouch lease(Object owner, long bytes) {
    if (!paysFor(bytes)) {
      return null;
    }
    try {
      return new Pretouch(Block.allocate(owner, bytes, null)).start();
    } catch (OutOfMemoryError tryLater) {
      return null;
    }
  }

  /** Runs a constructor, whose large blocks the helper touches as they are allocated. */
  public static <T> T sharedDuring(Supplier<T> constructor) {
    LOADING.set(true);
    try {
      return constructor.get();
    } finally {
      LOADING.remove();
    }
  }

  /** Other constructors take their own faults, and so keep their pages on their NUMA node. */
  static void shareIfAsked(Block block) {
    if (paysFor(block.footprint()) && LOADING.get() != null) {
      share(block);
    }
  }

  /** Has the helper fetch huge pages for a block that a write has added, and fills bit by bit. */
  public static void aheadOfWriter(Block block) {
    if (block.isMapped() && Settings.HUGE_PAGES && paysFor(block.footprint())) {
      share(block);
    }
  }

  /** Has the helper touch a block of which the owner is about to write so many bytes. */
  static void shareIfItPays(Block block, long bytes) {
    if (paysFor(bytes)) {
      share(block);
    }
  }

  private static void share(Block block) {
    try {
      var job = new Pretouch(block);
      var unused = job.take();
      job.start();
    } catch (OutOfMemoryError heapIsFull) {
      // The owner takes the faults.
    }
  }

  private Pretouch start() {
    JOBS.add(this);
    ReclaimerThread.wake();
    return this;
  }

  /** Asks for so many bytes in all. Returns false if the lease has run out. */
  public boolean renew(long bytesWanted) {
    wanted = Math.min(bytesWanted, bytes);
    renewed = System.nanoTime();
    return isOnLease();
  }

  boolean isOnLease() {
    return onLease.get();
  }

  /** {@return the block for good, or null if the lease has run out} The helper goes on with it. */
  public @Nullable Block take() {
    return renew(bytes) && onLease.getAndSet(false) ? block : null;
  }

  /**
   * Notes how far an owner has come that touches the block from its end. Near there the helper
   * takes small pages, since the owner would have to wait for a huge one.
   */
  public void approach(long offset) {
    ownerAt = offset;
  }

  /** Returns once a block that was never taken is free. */
  public void cancel() {
    block.free();
  }

  /** {@return how many bytes from the start have had their faults} */
  public long touched() {
    return touched;
  }

  /**
   * Gives each block a turn, on the helper's thread, and returns false once there has long been
   * none. Till then the helper polls: woken by a writer, it may be given the writer's own core.
   */
  static boolean serve() {
    boolean idle = true;
    for (var jobs = JOBS.iterator(); jobs.hasNext(); ) {
      Pretouch job = jobs.next();
      long before = job.touched;
      if (!job.step()) {
        jobs.remove();
      }
      idle &= job.touched == before;
      lastServed = System.nanoTime();
    }
    if (System.nanoTime() - lastServed > LEASE_NANOS) {
      return false;
    }
    if (idle) {
      LockSupport.parkNanos(POLL_NANOS);
    }
    return true;
  }

  /** {@return whether there may be more to do} */
  private boolean step() {
    if (System.nanoTime() - renewed > LEASE_NANOS && onLease.getAndSet(false)) {
      block.free();
    }
    boolean huge = block.isMapped() && Settings.HUGE_PAGES && ownerAt - touched >= HUGE_GAP;
    long slice = huge ? Pages.HUGE : Pages.GRAIN;
    long end = touched < wanted ? Math.min(bytes, touched + slice) : touched;
    if (!block.touchUnlessLetGo(touched, end)) {
      return false;
    }
    touched = end;
    return end < bytes || isOnLease();
  }
}
