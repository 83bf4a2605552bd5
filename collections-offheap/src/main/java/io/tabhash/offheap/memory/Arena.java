package io.tabhash.offheap.memory;

import io.tabhash.offheap.raw.Audit;
import io.tabhash.offheap.raw.Memory;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Chunks of native memory that come and go without any object on the heap, as a {@link Block} would
 * need. They lie on a ring through one block, and whoever frees that block frees them too.
 *
 * <pre>
 * -24        -16    -8      0
 * | previous | next | bytes | the chunk |
 * </pre>
 *
 * The sign bit of <i>bytes</i> is set if the chunk is a mapping. The owner keeps the arena
 * reachable for as long as it uses a chunk.
 */
public final class Arena {
  /** What a chunk takes beyond its own bytes. */
  public static final int OVERHEAD = 24;

  /** What an arena takes without any chunk. */
  public static final long EMPTY_FOOTPRINT = Block.footprintOf(OVERHEAD);

  private static final int PREVIOUS = -24;
  private static final int NEXT = -16;
  private static final int BYTES = -8;

  /** The last error that its owner knows to have changed nothing, such as the system's refusal. */
  public @Nullable Throwable harmless;

  /** Its account counts the chunks too. */
  private final Block anchor;

  /** A chunk of no bytes, which closes the ring. */
  private final long ring;

  private long footprint = EMPTY_FOOTPRINT;

  /** What the account counts for it at least. */
  private long reserved;

  public Arena(@Nullable Account account) {
    anchor = Block.allocate(this, OVERHEAD, account);
    ring = anchor.address() + OVERHEAD;
    link(ring, ring);
    anchor.beforeFree(address -> releaseAll(address + OVERHEAD));
  }

  /** {@return the bytes taken from the system} */
  public long footprint() {
    return footprint;
  }

  /** Has its scope keep so large a footprint for it until the next call, or throws. */
  public void reserve(long bytes) {
    anchor.setCharged(Math.max(footprint, bytes));
    reserved = bytes;
  }

  /** {@return what is left of that} */
  public long reserveLeft() {
    return Math.max(0, reserved - footprint);
  }

  private void charge(long bytes) {
    anchor.setCharged(Math.max(reserved, bytes));
  }

  public static long bytesOf(long chunk) {
    return Memory.getLong(chunk + BYTES) & Long.MAX_VALUE;
  }

  /** {@return a new chunk, aligned to a word and not zeroed} */
  public long allocate(long bytes) {
    return allocate(bytes, 0);
  }

  /** The same, in place of a chunk that the caller frees next. A scope never counts both. */
  public long allocateInPlaceOf(long chunk, long bytes) {
    return allocate(bytes, OVERHEAD + Math.min(bytes, bytesOf(chunk)));
  }

  private long allocate(long bytes, long uncounted) {
    charge(footprint + OVERHEAD + bytes - uncounted);
    long grant;
    try {
      grant = Allocator.allocate(OVERHEAD + bytes);
    } catch (OutOfMemoryError e) {
      throw refused(e);
    }
    count(OVERHEAD + bytes);
    return enter(grant, bytes);
  }

  private OutOfMemoryError refused(OutOfMemoryError refusal) {
    charge(footprint);
    harmless = refusal;
    return refusal;
  }

  /** {@return where a chunk lies with its new size} On failure it stays as it was. */
  public long resize(long chunk, long bytes) {
    long before = bytesOf(chunk);
    charge(footprint + Math.max(0, bytes - before));
    long grant = leave(chunk);
    try {
      grant = Allocator.resize(grant, OVERHEAD + before, OVERHEAD + bytes);
    } catch (OutOfMemoryError e) {
      enter(grant, before);
      throw refused(e);
    }
    count(bytes - before);
    charge(footprint);
    return enter(grant, bytes);
  }

  public void free(long chunk) {
    long bytes = OVERHEAD + bytesOf(chunk);
    Allocator.free(leave(chunk), bytes);
    count(-bytes);
    charge(footprint);
  }

  public void forEach(LongConsumer action) {
    for (long chunk = ring; (chunk = Memory.getLong(chunk + NEXT)) != ring; ) {
      action.accept(chunk);
    }
  }

  /** Frees every chunk. */
  public void clear() {
    releaseAll(ring);
    link(ring, ring);
    footprint = EMPTY_FOOTPRINT;
    charge(footprint);
  }

  public void close() {
    anchor.free();
  }

  private void count(long bytes) {
    footprint += bytes;
    Reclaimer.count(bytes);
  }

  /** It follows only the links forward, which hold wherever an error has cut a change short. */
  private static void releaseAll(long ring) {
    for (long chunk; (chunk = Memory.getLong(ring + NEXT)) != ring; ) {
      long bytes = OVERHEAD + bytesOf(chunk);
      Memory.putLong(ring + NEXT, Memory.getLong(chunk + NEXT));
      Allocator.free(disown(chunk), bytes);
      Reclaimer.count(-bytes);
    }
  }

  /** {@return a chunk's grant, after taking it off the ring} */
  private static long leave(long chunk) {
    link(Memory.getLong(chunk + PREVIOUS), Memory.getLong(chunk + NEXT));
    return disown(chunk);
  }

  private static void link(long first, long second) {
    Memory.putLong(first + NEXT, second);
    Memory.putLong(second + PREVIOUS, first);
  }

  /** {@return the chunk in a grant, after putting it on the ring} */
  private long enter(long grant, long bytes) {
    long start = Allocator.addressOf(grant);
    if (Memory.CHECKED) {
      Audit.allocated(start, OVERHEAD + bytes);
    }
    long chunk = start + OVERHEAD;
    Memory.putLong(chunk + BYTES, Allocator.isMapped(grant) ? bytes | Long.MIN_VALUE : bytes);
    link(chunk, Memory.getLong(ring + NEXT));
    link(ring, chunk);
    return chunk;
  }

  private static long disown(long chunk) {
    boolean mapped = Memory.getLong(chunk + BYTES) < 0;
    if (Memory.CHECKED) {
      Audit.freed(chunk - OVERHEAD);
    }
    return Allocator.grantOf(chunk - OVERHEAD, mapped);
  }
}
