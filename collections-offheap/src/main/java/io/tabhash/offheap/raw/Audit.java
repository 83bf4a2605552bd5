package io.tabhash.offheap.raw;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The checked mode: knows every live block, refuses any access outside them, and counts work for
 * tests that assert a bound. The counts are exact only while one thread uses the library.
 */
public final class Audit {
  private static final TreeMap<Long, Range> LIVE = new TreeMap<>();
  private static final Deque<Loan> BORROWED = new ArrayDeque<>();
  private static final Range NONE = new Range(0, 0);
  private static final Range[] RECENT = {NONE, NONE, NONE, NONE, NONE, NONE};

  private static int oldestRecent;
  private static long bytesAccessed;
  private static long allocations;
  private static long liveBytes;
  private static long peakBytes;
  private static volatile long limit = Long.MAX_VALUE;
  private static volatile boolean systemCallsFail;
  private static long accessesLeft;
  private static @Nullable Error fault;
  private static volatile @Nullable Thread overlooked;
  private static @Nullable Runnable beforeStore;

  private record Range(long start, long end) {
    boolean holds(long address, long bytes) {
      return address >= start && address + bytes <= end;
    }
  }

  /** Memory that is no block. It may overlap other such, and go with its owner unannounced. */
  private record Loan(WeakReference<Object> owner, Range range) {}

  private Audit() {}

  /** {@return the bytes read, written, zeroed or freed so far, other than by the reclaimer} */
  public static long bytesAccessed() {
    return bytesAccessed;
  }

  /** {@return how many blocks have been allocated so far} */
  public static synchronized long allocations() {
    return allocations;
  }

  /**
   * {@return by how much the most bytes in all blocks since the last call passed the present ones}
   */
  public static synchronized long peakAboveNow() {
    long above = peakBytes - liveBytes;
    peakBytes = liveBytes;
    return above;
  }

  /** Makes every allocation of more than this many bytes fail. */
  public static void failAllocationsAbove(long bytes) {
    limit = bytes;
  }

  /** Makes the calls of {@link Pages} fail, but for munmap. */
  public static void failSystemCalls(boolean fail) {
    systemCallsFail = fail;
  }

  static boolean failsSystemCalls() {
    return systemCallsFail;
  }

  /** Makes the access after so many more throw an error. Null calls that off. */
  @SuppressWarnings("StaticAssignmentOfThrowable") // it is thrown once, and then dropped
  public static void failAccess(long after, @Nullable Error error) {
    accessesLeft = after;
    fault = error;
  }

  /** Has an action run before each store, other than its own. Null calls that off. */
  public static void beforeEachStore(@Nullable Runnable action) {
    beforeStore = action;
  }

  /** Leaves the calling thread, which is the reclaimer, out of the counts and the failures. */
  public static void overlookThisThread() {
    overlooked = Thread.currentThread();
  }

  private static boolean isCounted() {
    return !Thread.currentThread().equals(overlooked);
  }

  public static boolean permits(long bytes) {
    return bytes <= limit;
  }

  public static synchronized void allocated(long address, long bytes) {
    allocations++;
    liveBytes += bytes;
    peakBytes = Math.max(peakBytes, liveBytes);
    LIVE.put(address, new Range(address, address + bytes));
  }

  public static synchronized void freed(long address) {
    Range range = LIVE.remove(address);
    if (range == null) {
      throw new AssertionError("freed twice: " + Long.toHexString(address));
    }
    Arrays.fill(RECENT, NONE);
    liveBytes -= range.end - range.start;
    if (isCounted()) {
      bytesAccessed += range.end - range.start;
    }
  }

  /** Allows access to a mapping or a caller's buffer. */
  public static synchronized void borrowed(Object owner, long address, long bytes) {
    BORROWED.addFirst(new Loan(new WeakReference<>(owner), new Range(address, address + bytes)));
  }

  /** Ends all that the owner has borrowed. */
  public static synchronized void returned(Object owner) {
    BORROWED.removeIf(loan -> loan.owner.refersTo(owner) || loan.owner.refersTo(null));
    Arrays.fill(RECENT, NONE);
  }

  static void store(long address, long bytes) {
    Runnable action = beforeStore;
    if (action != null && isCounted()) {
      beforeStore = null;
      action.run();
      beforeStore = action;
    }
    access(address, bytes);
  }

  static void access(long address, long bytes) {
    Error due = fault;
    if (due != null && isCounted() && accessesLeft-- == 0) {
      failAccess(0, null);
      throw due;
    }
    bytesAccessed += bytes;
    for (Range range : RECENT) {
      if (range.holds(address, bytes)) {
        return;
      }
    }
    search(address, bytes);
  }

  private static synchronized void search(long address, long bytes) {
    Range found = rangeOf(address, bytes);
    oldestRecent = (oldestRecent + 1) % RECENT.length;
    RECENT[oldestRecent] = found;
  }

  private static Range rangeOf(long address, long bytes) {
    Map.Entry<Long, Range> below = LIVE.floorEntry(address);
    if (below != null && below.getValue().holds(address, bytes)) {
      return below.getValue();
    }
    for (Loan loan : BORROWED) {
      if (loan.range.holds(address, bytes) && !loan.owner.refersTo(null)) {
        return loan.range;
      }
    }
    throw new AssertionError(bytes + " bytes at " + Long.toHexString(address) + " are in no block");
  }
}
