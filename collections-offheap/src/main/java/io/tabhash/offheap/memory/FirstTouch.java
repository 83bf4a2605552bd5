package io.tabhash.offheap.memory;

import io.tabhash.internal.Daemons;
import io.tabhash.internal.Settings;
import io.tabhash.offheap.raw.Memory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/**
 * Shares the page faults of a new block among a few short-lived threads. Those faults are most of
 * the time that loading a large table takes. Only loading asks for this: a plain constructor starts
 * no thread, and so keeps its pages on the caller's NUMA node.
 */
public final class FirstTouch {
  private static final long MIN_BYTES = 32 << 20;
  private static final int SLICE_BYTES = 2 << 20;
  private static final int MAX_THREADS = 4;
  private static final ThreadLocal<Boolean> ASKED = new ThreadLocal<>();

  private final long end;
  private final AtomicLong nextSlice;

  private FirstTouch(long address, long bytes) {
    end = address + bytes;
    nextSlice = new AtomicLong(address);
  }

  /** Runs a constructor, whose large blocks are touched in parallel as they are allocated. */
  public static <T> T sharedDuring(Supplier<T> constructor) {
    ASKED.set(true);
    try {
      return constructor.get();
    } finally {
      ASKED.remove();
    }
  }

  /** Writes to every page of a block that holds nothing yet. No thread outlives the call. */
  static void touchIfAsked(long address, long bytes) {
    if (Settings.HELPERS && bytes >= MIN_BYTES && ASKED.get() != null) {
      var work = new FirstTouch(address, bytes);
      List<Thread> threads = work.startThreads();
      work.touchSlices();
      joinAll(threads);
    }
  }

  /** Those that the system grants, and the caller, take all the slices. */
  private List<Thread> startThreads() {
    List<Thread> threads = new ArrayList<>(MAX_THREADS);
    for (int n = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors()); n > 1; n--) {
      Thread thread = Daemons.start("tabhash-first-touch", this::touchSlices);
      if (thread != null) {
        threads.add(thread);
      }
    }
    return threads;
  }

  private void touchSlices() {
    for (long slice; (slice = nextSlice.getAndAdd(SLICE_BYTES)) < end; ) {
      for (long page = slice; page < Math.min(end, slice + SLICE_BYTES); page += Block.PAGE_BYTES) {
        Memory.ACCESS.putByte(page, (byte) 0);
      }
    }
  }

  private static void joinAll(List<Thread> threads) {
    boolean interrupted = false;
    for (int i = 0; i < threads.size(); i++) {
      while (threads.get(i).isAlive()) {
        try {
          threads.get(i).join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
