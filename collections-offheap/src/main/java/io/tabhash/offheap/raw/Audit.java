package io.tabhash.offheap.raw;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The checked mode: knows every live block, refuses any access outside them, and counts work for
 * tests that assert a bound. The counts are exact only while one thread uses the library.
 */
public final class Audit {
  private static final TreeMap<Long, Range> LIVE = new TreeMap<>();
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

  private record Range(long start, long end) {
    boolean holds(long address, long bytes) {
      return address >= start && address + bytes <= end;
    }
  }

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
    Map.Entry<Long, Range> below = LIVE.floorEntry(address);
    if (below == null || !below.getValue().holds(address, bytes)) {
      throw new AssertionError(
          bytes + " bytes at " + Long.toHexString(address) + " are in no block");
    }
    oldestRecent = (oldestRecent + 1) % RECENT.length;
    RECENT[oldestRecent] = below.getValue();
  }
}
