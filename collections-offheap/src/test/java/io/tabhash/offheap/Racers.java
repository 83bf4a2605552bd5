package io.tabhash.offheap;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/** Threads for one test. Closing it waits for them, and fails if one threw or hangs. */
public final class Racers implements AutoCloseable {
  /** Only a hang comes near it. */
  private static final long PATIENCE_MILLIS = 120_000;

  private final ThreadFactory factory;
  private final List<Thread> threads = new ArrayList<>();
  private final Queue<Throwable> failures = new ConcurrentLinkedQueue<>();
  private volatile boolean closing;

  public Racers() {
    this(Thread::new);
  }

  Racers(ThreadFactory factory) {
    this.factory = factory;
  }

  /** Runs a task on so many threads, each with its number, and waits for them. */
  public static void run(int threads, IntConsumer task) {
    try (var racers = new Racers()) {
      racers.start(threads, task);
    }
  }

  /** Has two threads start each of so many rounds at the same moment. */
  static void inStep(int rounds, IntConsumer first, IntConsumer second) {
    var arrivals = new AtomicInteger();
    try (var racers = new Racers()) {
      racers.start(
          2,
          thread -> {
            for (int round = 0; round < rounds; round++) {
              int both = 2 * (round + 1);
              arrivals.incrementAndGet();
              await(() -> arrivals.get() >= both || !racers.failures.isEmpty());
              (thread == 0 ? first : second).accept(round);
            }
          });
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // a parked thread would come too late for a race
  public static void await(BooleanSupplier condition) {
    long start = System.currentTimeMillis();
    for (int spins = 0; !condition.getAsBoolean(); spins++) {
      if (spins > 1000) {
        Thread.yield();
        if (System.currentTimeMillis() - start > PATIENCE_MILLIS) {
          throw new AssertionError("it never came about");
        }
      }
    }
  }

  public Thread start(Runnable task) {
    Thread thread = factory.newThread(task);
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler((same, failure) -> failures.add(failure));
    threads.add(thread);
    thread.start();
    return thread;
  }

  void start(int count, IntConsumer task) {
    IntStream.range(0, count).forEach(number -> start(() -> task.accept(number)));
  }

  /** Runs a step with the numbers from 0 on, until this is closed. */
  public void repeat(LongConsumer step) {
    start(
        () -> {
          for (long number = 0; number == 0 || !closing; number++) {
            step.accept(number);
          }
        });
  }

  @Override
  public void close() {
    closing = true;
    for (Thread thread : threads) {
      join(thread);
    }
    if (!failures.isEmpty()) {
      throw new AssertionError("a thread failed: " + failures.peek(), failures.peek());
    }
  }

  private void join(Thread thread) {
    try {
      thread.join(PATIENCE_MILLIS);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
    if (thread.isAlive()) {
      throw new AssertionError(
          "a thread hangs at " + List.of(thread.getStackTrace()), failures.peek());
    }
  }
}
