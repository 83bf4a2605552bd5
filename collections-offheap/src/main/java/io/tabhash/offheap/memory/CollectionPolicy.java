package io.tabhash.offheap.memory;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/**
 * Decides when a constructor calls {@code System.gc()}.
 *
 * <p>A dropped table is tiny on the heap, so it may never be collected while native memory runs
 * out. Only a collection can tell it from a table in use, and a collection is the pause that users
 * came here to avoid. So a program is asked once, when its tables first pass the slack. The largest
 * block is left out of that sum, since one big table is no sign of a leak. From then on:
 *
 * <ul>
 *   <li>A program that has ever dropped a table, whoever's collection showed it, pays one each time
 *       its memory doubles.
 *   <li>Any other is trusted, until its tables have taken half of the room that the machine had
 *       left. The other half then still holds a successor for each of them.
 * </ul>
 */
final class CollectionPolicy {
  private final long slack;
  private final LongSupplier room;
  private final AtomicLong largestBlock = new AtomicLong();

  /** The bytes that were in use at the last collection. */
  private final AtomicLong mark = new AtomicLong();

  private volatile boolean asked;
  private volatile boolean dropsTables;

  /** After a collection in vain the mark stays up, or each return to it would bring another. */
  private volatile boolean markFalls;

  /** The room is all the memory that tables could take. It is asked for only past the slack. */
  CollectionPolicy(long slack, LongSupplier room) {
    this.slack = slack;
    this.room = room;
  }

  boolean isDue(long liveBytes) {
    long known = mark.get();
    long unknown = liveBytes - known;
    if (unknown <= slack) {
      return false;
    }
    boolean suspect =
        dropsTables ? unknown > known : !asked && unknown - largestBlock.get() > slack;
    return suspect || unknown > Math.max((room.getAsLong() - known) / 2, known / 8);
  }

  void collected(long bytesBefore, long bytesAfter) {
    asked = true;
    markFalls = bytesAfter < bytesBefore;
    mark.set(bytesAfter);
  }

  void allocated(long blockBytes) {
    if (blockBytes > largestBlock.get()) {
      largestBlock.accumulateAndGet(blockBytes, Math::max);
    }
  }

  void fellTo(long liveBytes) {
    if (markFalls) {
      mark.accumulateAndGet(liveBytes, Math::min);
    }
  }

  void foundDroppedTable() {
    dropsTables = true;
  }
}
