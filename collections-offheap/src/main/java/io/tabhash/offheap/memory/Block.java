package io.tabhash.offheap.memory;

import io.tabhash.offheap.raw.Audit;
import io.tabhash.offheap.raw.ByteRuns;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.raw.Pages;
import java.lang.ref.PhantomReference;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Native memory that starts on a cache line: one grant of the {@link Allocator}. It is freed on
 * request, or once its <i>owner</i> is unreachable. So whoever uses the memory must keep the owner
 * reachable; holding the block is not enough.
 *
 * <p>It is not zeroed on allocation: {@code ByteBuffer.allocateDirect} does that in one long pause.
 */
public final class Block extends PhantomReference<Object> {
  /** The smallest page in use. */
  private static final int PAGE_BYTES = 4096;

  /** Freeing more than this takes long enough to be worth another thread. */
  private static final int SMALL_BYTES = Character.MAX_VALUE;

  // With these fields a block takes 48 bytes of heap.
  @Nullable Shelf shelf;
  byte place;
  private long grant;
  private char smallFootprint;
  private boolean freed;
  private @Nullable Custody custody;

  private Block(Object owner, long footprint) {
    super(owner, ReclaimerThread.QUEUE);
    if (footprint > SMALL_BYTES) {
      custody = new Custody(footprint);
    } else {
      smallFootprint = (char) footprint;
    }
  }

  /** Stands for {@link LastingMemory}, which has no footprint and is never freed. */
  public Block(long address) {
    super(null, null);
    grant = address;
    freed = true;
  }

  /**
   * {@return a new block, which the account counts if there is one}
   *
   * @throws OutOfMemoryError if the system refuses
   * @throws io.tabhash.TableFullException if the account does
   */
  @SuppressWarnings("ReachabilityFenceUsage") // no access follows an exception
  public static Block allocate(Object owner, long bytes, @Nullable Account account) {
    var block = new Block(owner, footprintOf(bytes));
    if (account != null) {
      block.chargeTo(account);
    }
    block.take(bytes);
    Pretouch.shareIfAsked(block);
    reachabilityFence(owner);
    return block;
  }

  private void take(long bytes) {
    try {
      grant = Allocator.allocate(footprint());
    } catch (OutOfMemoryError refused) {
      setCharged(0);
      throw refused;
    }
    if (Memory.CHECKED) {
      Audit.allocated(address(), bytes);
    }
    try {
      Reclaimer.track(this);
    } catch (OutOfMemoryError heapIsFull) {
      free();
      throw heapIsFull;
    }
  }

  /** Only its owner, or a holder of the monitor, may be the first to ask. */
  private Custody custody() {
    if (custody == null) {
      custody = new Custody(smallFootprint);
    }
    return custody;
  }

  public long address() {
    return (Allocator.addressOf(grant) + Memory.LINE - 1) & -Memory.LINE;
  }

  /** {@return the bytes taken from the system, alignment included} */
  public long footprint() {
    return custody == null ? smallFootprint : custody.footprint;
  }

  long bytes() {
    return footprint() - footprintOf(0);
  }

  /** {@return the footprint that a block of this size would have} */
  public static long footprintOf(long bytes) {
    return bytes + Memory.LINE - Long.BYTES; // malloc aligns to a word at least
  }

  /**
   * Has an account count the block, which none counts yet, or throws if it has no room. It takes no
   * lock, since a helper that is touching the block would keep its owner waiting.
   */
  public void chargeTo(@Nullable Account account) {
    custody().account = account;
    setCharged(footprint());
  }

  /** Has its account, if any, count so many bytes in all for it, or throws if that has no room. */
  void setCharged(long bytes) {
    if (custody != null) {
      custody.setCharged(bytes);
    }
  }

  /**
   * Gives it another size, without holding both. It is as new then, and its address may change. If
   * this throws, it is as it was.
   */
  public synchronized void resize(long bytes) {
    Custody custody = custody();
    long before = address();
    long growth = footprintOf(bytes) - custody.footprint;
    custody.setCharged(custody.footprint + Math.max(0, growth));
    Reclaimer.count(growth);
    try {
      grant = Allocator.replace(grant, custody.footprint, custody.footprint + growth, 0);
    } catch (OutOfMemoryError e) {
      Reclaimer.count(-growth);
      custody.setCharged(custody.footprint);
      throw e;
    }
    custody.footprint += growth;
    custody.setCharged(custody.footprint);
    if (Memory.CHECKED) {
      Audit.freed(before);
      Audit.allocated(address(), bytes);
    }
  }

  /** Has whoever frees the block first pass its address to an action, which must hold no owner. */
  synchronized void beforeFree(LongConsumer action) {
    custody().dependants = action;
  }

  public void zero(long offset, long bytes) {
    Memory.zero(address() + offset, bytes);
  }

  /** {@return whether it came straight from the system, and so was zero when it was new} */
  public boolean isMapped() {
    return Allocator.isMapped(grant);
  }

  /**
   * Zeroes a range that has never been written, and so takes its page faults. It goes from the end,
   * to meet a {@link Pretouch} that comes from the start.
   */
  public void zeroNew(long offset, long bytes) {
    for (long end = offset + bytes, start; end > offset; end = start) {
      start = Math.max(offset, (end - 1) & -Pages.HUGE);
      if (isMapped()) {
        touch(Pages.roundUp(start, Pages.GRAIN), Pages.roundUp(end, Pages.GRAIN));
      } else {
        zero(start, end - start);
      }
    }
  }

  /** Fills the start of a new block from an address. A helper shares the page faults. */
  public void copyNew(long from, long bytes) {
    Pretouch.shareIfItPays(this, bytes);
    for (long end = bytes, start; end > 0; end = start) {
      start = (end - 1) & -Pages.HUGE;
      if (isMapped()) {
        zeroNew(start, end - start);
      }
      ByteRuns.move(from + start, address() + start, (int) (end - start));
    }
  }

  /**
   * Takes the page faults of a range of a large block, from any thread. The ranges go from start to
   * end, and the last one allows huge pages throughout. A writer would have to wait to do that.
   */
  synchronized boolean touchUnlessLetGo(long from, long to) {
    Custody custody = Objects.requireNonNull(this.custody);
    boolean wanted = !custody.doomed && !custody.givenUp && custody.handedOver == null;
    if (wanted && from < to) {
      touch(from, to);
      if (to >= bytes()) {
        allowHugePages();
      }
    }
    return wanted;
  }

  /** Adding 0 atomically makes a page writable, and loses no write of another thread's. */
  private void touch(long from, long to) {
    long end = Math.min(to, bytes());
    if (from >= end || (isMapped() && Pages.populate(address() + from, end - from))) {
      return;
    }
    for (long offset = from; offset < end; offset += PAGE_BYTES) {
      Memory.ACCESS.addLong(address() + (offset & -Long.BYTES), 0);
    }
  }

  /** For a block that has all its pages, so that no write can fault for a huge one. */
  public void allowHugePages() {
    if (isMapped()) {
      Pages.allowHugePages(address(), footprint());
    }
  }

  /**
   * Gives the pages of a mapped block back before it can be freed. A later user's faults bring
   * small pages again.
   *
   * @return whether it now reads as zero
   */
  public boolean discard() {
    if (!isMapped()) {
      return false;
    }
    custody().givenUp = true; // so that a helper lets go of the monitor
    synchronized (this) {
      if (freed) {
        return false;
      }
      Pages.forbidHugePages(address(), footprint());
      return Pages.discard(address(), footprint());
    }
  }

  /** Returns once the memory is free. Any number of calls is fine, after {@link #freeSoon} too. */
  public void free() {
    if (custody != null) {
      custody.doomed = true;
    }
    freeOnce();
  }

  public static void freeIfAny(@Nullable Block block) {
    if (block != null) {
      block.free();
    }
  }

  private synchronized void freeOnce() {
    if (freed) {
      return;
    }
    freed = true;
    if (custody != null) {
      custody.beforeFree(address());
    }
    if (Memory.CHECKED) {
      Audit.freed(address());
    }
    if (custody != null && custody.handedOver != null) {
      Allocator.free(grant, custody.handedOver);
    } else {
      Allocator.free(grant, footprint());
      Reclaimer.stopWatching();
    }
    Reclaimer.forget(this);
  }

  /** Takes bounded time, by leaving a large block to the reclaimer's thread. */
  public void freeSoon() {
    if (footprint() <= SMALL_BYTES || !ReclaimerThread.isRunning()) {
      free();
    } else {
      Objects.requireNonNull(custody).giveUp();
      enqueue();
    }
  }

  /**
   * Frees it a slice at a time, for the reclaimer. Unmapping hundreds of megabytes in one call
   * holds up the process's other threads for milliseconds.
   */
  void freeGently() {
    long left = footprint() - Pages.HUGE;
    while (left > Pages.HUGE && shrinksInPlace(left)) {
      left -= Pages.HUGE;
    }
    free();
  }

  private synchronized boolean shrinksInPlace(long bytes) {
    if (custody().doomed || custody().handedOver != null) {
      return false;
    }
    if (isMapped()) {
      long from = bytes & -Pages.HUGE;
      return Pages.discard(address() + from, Pages.HUGE);
    }
    long before = grant;
    long address = address();
    try {
      grant = Memory.ACCESS.reallocate(grant, bytes);
    } catch (OutOfMemoryError wouldCopy) {
      return false;
    }
    if (Memory.CHECKED && grant != before) {
      Audit.freed(address);
      Audit.allocated(address(), 0);
    }
    return grant == before;
  }

  /**
   * Leaves it to be freed once its owner is unreachable, which is then no sign of a dropped table,
   * and spares our thread the wait for that. The checked mode must hear of a free before the
   * address is used again, so there the JDK steps in only once the library is unloaded.
   *
   * @param otherBytes what else the owner keeps until then
   */
  public synchronized void abandon(Object owner, long otherBytes) {
    if (freed) {
      return;
    }
    Custody custody = custody();
    custody.giveUp();
    custody.setAbandoned(custody.footprint + otherBytes);
    if (custody.handedOver == null) {
      custody.handedOver =
          Allocator.freeOnceUnreachable(Memory.CHECKED ? this : owner, grant, custody.footprint);
      if (custody.handedOver != null) {
        Reclaimer.stopWatching();
      }
    }
  }

  /**
   * Puts an abandoned block to use again, in place of an allocation. The JDK still answers for the
   * memory, which suits a user as well.
   */
  public synchronized void takeBack(@Nullable Account account) {
    Allocator.checkPermitted(footprint());
    chargeTo(account);
    custody().givenUp = false;
    custody().setAbandoned(0);
  }

  /** {@return whether its owner has neither freed it nor given it up} */
  synchronized boolean isInUse() {
    return !freed && (custody == null || !custody.givenUp);
  }
}
