package io.tabhash.offheap.memory;

import io.tabhash.offheap.raw.Audit;
import io.tabhash.offheap.raw.JdkCleaner;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.raw.Pages;
import java.lang.ref.Cleaner;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Takes large memory from the system as {@link Pages}, and all other from malloc, which also steps
 * in wherever the system refuses. A <i>grant</i> is the address, with its lowest bit set if the
 * memory is a mapping.
 */
public final class Allocator {
  private static final long MIN_MAPPED_BYTES = 1 << 20;

  /** A quarter of Linux's usual limit for a process, at which the JVM itself would fail. */
  private static final int MAX_MAPPINGS = 1 << 14;

  private static final long MAPPED = 1;
  private static final AtomicInteger MAPPINGS = new AtomicInteger();

  private Allocator() {}

  /** {@return the allocators in use, and why} */
  public static String describe() {
    return (Pages.ENABLED ? "mmap from 1 MiB up, else malloc (" : "malloc (")
        + Pages.describe()
        + ")";
  }

  static long grantOf(long address, boolean mapped) {
    return mapped ? address | MAPPED : address;
  }

  static long addressOf(long grant) {
    return grant & ~MAPPED;
  }

  static boolean isMapped(long grant) {
    return (grant & MAPPED) != 0;
  }

  private static boolean wantsMapping(long bytes) {
    return bytes >= MIN_MAPPED_BYTES && Pages.ENABLED;
  }

  /** {@return a grant, which is zero throughout if it is a mapping} */
  static long allocate(long bytes) {
    checkPermitted(bytes);
    long mapped = wantsMapping(bytes) && MAPPINGS.get() < MAX_MAPPINGS ? Pages.map(bytes) : 0;
    if (mapped == 0) {
      return malloc(0, bytes);
    }
    MAPPINGS.incrementAndGet();
    return mapped | MAPPED;
  }

  /** {@return a grant of another size, with the old one's contents} On failure that one stays. */
  static long resize(long grant, long bytes, long newBytes) {
    checkPermitted(newBytes);
    long moved =
        isMapped(grant) && wantsMapping(newBytes)
            ? Pages.remap(addressOf(grant), bytes, newBytes)
            : 0;
    return moved != 0 ? moved | MAPPED : replace(grant, bytes, newBytes, Math.min(bytes, newBytes));
  }

  /**
   * The same, with only so many bytes kept. A new mapping has no pages yet, so without a copy the
   * two are never resident together.
   */
  static long replace(long grant, long bytes, long newBytes, long kept) {
    if (!isMapped(grant) && !wantsMapping(newBytes)) {
      checkPermitted(newBytes);
      return malloc(grant, newBytes);
    }
    long next = allocate(newBytes);
    Memory.ACCESS.copy(null, addressOf(grant), null, addressOf(next), kept);
    free(grant, bytes);
    return next;
  }

  /** As in realloc, the address 0 asks for new memory. */
  private static long malloc(long address, long bytes) {
    try {
      return address == 0
          ? Memory.ACCESS.allocate(bytes)
          : Memory.ACCESS.reallocate(address, bytes);
    } catch (OutOfMemoryError cause) {
      throw (OutOfMemoryError) refusal(bytes).initCause(cause);
    }
  }

  static void free(long grant, long bytes) {
    if (isMapped(grant)) {
      Pages.unmap(addressOf(grant), bytes);
      MAPPINGS.decrementAndGet();
    } else {
      Memory.ACCESS.free(grant);
    }
  }

  /** {@return what the {@link JdkCleaner} has arranged, if anything} */
  static Cleaner.@Nullable Cleanable freeOnceUnreachable(Object owner, long grant, long bytes) {
    return isMapped(grant)
        ? JdkCleaner.unmap(owner, addressOf(grant), bytes)
        : JdkCleaner.free(owner, grant);
  }

  /** Frees a grant that has been left to the cleaner, unless that has. */
  static void free(long grant, Cleaner.Cleanable arranged) {
    arranged.clean();
    if (isMapped(grant)) {
      MAPPINGS.decrementAndGet();
    }
  }

  /** The checked mode can refuse memory as the system would. */
  static void checkPermitted(long bytes) {
    if (Memory.CHECKED && !Audit.permits(bytes)) {
      throw refusal(bytes);
    }
  }

  private static OutOfMemoryError refusal(long bytes) {
    return new OutOfMemoryError(
        "cannot allocate "
            + bytes
            + " bytes of native memory; tabhash holds "
            + Reclaimer.liveBytes());
  }
}
