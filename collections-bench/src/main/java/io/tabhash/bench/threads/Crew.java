package io.tabhash.bench.threads;

import io.tabhash.bench.cli.RunException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** Threads that start a task at the same moment. */
final class Crew implements AutoCloseable {
  /**
   * What a task came to.
   *
   * @param nanos from the start until the last thread ended
   * @param answer the sum of the threads' results
   */
  record Turn(long nanos, long answer) {}

  final int threads;

  private final ExecutorService pool;

  Crew(int threads) {
    this.threads = threads;
    pool = Executors.newFixedThreadPool(threads);
  }

  /** Runs the task once on each thread, with that thread's number. */
  Turn run(IntToLongFunction task) {
    var waiting = new AtomicInteger(threads);
    List<Callable<Turn>> parts =
        IntStream.range(0, threads)
            .<Callable<Turn>>mapToObj(thread -> () -> time(task, thread, waiting))
            .toList();
    try {
      var whole = new Turn(0, 0);
      for (Future<Turn> future : pool.invokeAll(parts)) {
        Turn part = future.get();
        whole = new Turn(Math.max(whole.nanos, part.nanos), whole.answer + part.answer);
      }
      return whole;
    } catch (ExecutionException e) {
      throw new RunException("a thread failed: " + e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RunException("interrupted");
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // a parked thread would start late
  private static Turn time(IntToLongFunction task, int thread, AtomicInteger waiting) {
    waiting.decrementAndGet();
    while (waiting.get() > 0) {
      Thread.yield();
    }
    long start = System.nanoTime();
    long answer = task.applyAsLong(thread);
    return new Turn(System.nanoTime() - start, answer);
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
