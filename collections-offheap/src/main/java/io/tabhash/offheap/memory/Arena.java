package io.tabhash.offheap.memory;

/**
 * Chunks of native memory that come and go without any object on the heap, as a {@link Block} would
 * need. They lie on a ring through one block, and whoever frees that block frees them too.
 *
 * <pre>
 * -24        -16    -8      0
 * | previous | next | bytes | the chunk |
 * </pre>
 *
 * The owner keeps the arena reachable for as long as it uses a chunk.
 */
public final class Arena {
  /** What a chunk takes beyond its own bytes. */
  public static final int OVERHEAD = 24;

  private static final int PREVIOUS = -24;
  private static final int NEXT = -16;
  private static final int BYTES = -8;

  private final Block anchor = Block.allocate(OVERHEAD);

  /** A chunk of no bytes, which closes the ring. */
  private final long ring = anchor.address() + OVERHEAD;

  private long footprint = anchor.footprint();

  public Arena() {
    link(ring, ring);
    anchor.beforeFree(address -> releaseAll(address + OVERHEAD));
  }

  /** {@return the bytes taken from the system} */
  public long footprint() {
    return footprint;
  }

  public static long bytesOf(long chunk) {
    return Memory.getLong(chunk + BYTES);
  }

  /** {@return a new chunk, aligned to a word and not zeroed} */
  public long allocate(long bytes) {
    long chunk = adopt(Allocation.malloc(OVERHEAD + bytes), bytes);
    link(chunk, Memory.getLong(ring + NEXT));
    link(ring, chunk);
    count(OVERHEAD + bytes);
    return chunk;
  }

  /** {@return where a chunk lies with its new size} On failure it stays as it was. */
  public long resize(long chunk, long bytes) {
    long before = bytesOf(chunk);
    long start = disown(chunk);
    long moved;
    try {
      moved = adopt(Allocation.realloc(start, OVERHEAD + bytes), bytes);
    } catch (OutOfMemoryError e) {
      adopt(start, before);
      throw e;
    }
    link(Memory.getLong(moved + PREVIOUS), moved);
    link(moved, Memory.getLong(moved + NEXT));
    count(bytes - before);
    return moved;
  }

  public void free(long chunk) {
    footprint -= OVERHEAD + bytesOf(chunk);
    release(chunk);
  }

  /** Frees every chunk. */
  public void clear() {
    releaseAll(ring);
    footprint = anchor.footprint();
  }

  public void close() {
    anchor.free();
  }

  private void count(long bytes) {
    footprint += bytes;
    Reclaimer.count(bytes);
  }

  private static void releaseAll(long ring) {
    for (long chunk; (chunk = Memory.getLong(ring + NEXT)) != ring; ) {
      release(chunk);
    }
  }

  private static void release(long chunk) {
    long bytes = OVERHEAD + bytesOf(chunk);
    link(Memory.getLong(chunk + PREVIOUS), Memory.getLong(chunk + NEXT));
    Memory.ACCESS.free(disown(chunk));
    Reclaimer.count(-bytes);
  }

  private static void link(long first, long second) {
    Memory.putLong(first + NEXT, second);
    Memory.putLong(second + PREVIOUS, first);
  }

  private static long adopt(long start, long bytes) {
    if (Memory.CHECKED) {
      Audit.allocated(start, OVERHEAD + bytes);
    }
    Memory.putLong(start + OVERHEAD + BYTES, bytes);
    return start + OVERHEAD;
  }

  private static long disown(long chunk) {
    if (Memory.CHECKED) {
      Audit.freed(chunk - OVERHEAD);
    }
    return chunk - OVERHEAD;
  }
}
