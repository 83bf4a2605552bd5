package io.tabhash.bench.examples;

import io.tabhash.bench.cli.Count;
import io.tabhash.bench.cli.FormatOption;
import io.tabhash.bench.cli.InputException;
import io.tabhash.bench.cli.Table;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "telemetry",
    description = {
      "Counts generated events by series on several threads, while another expires idle series.",
      "A batch of 1,000 events arrives each millisecond, on 100,000 series that slowly give way to"
          + " new ones. A series expires once it has been idle for a second.",
      "Each series also sums its amounts in KiB, as doubles. While it runs, JMX has the maps' metrics under"
          + " io.tabhash.example."
    })
final class TelemetryCommand implements Callable<Integer> {
  private static final int BATCH = 1000;
  private static final int ACTIVE_SERIES = 100_000;
  private static final int NEW_SERIES_PER_MILLI = 50;
  private static final int IDLE_MILLIS = 1000;
  private static final int SLICE_SLOTS = 1024;
  private static final int MAX_THREADS = 256;
  private static final int KIB_DECIMALS = 3;
  private static final List<String> COLUMNS =
      List.of(
          "events",
          "peak_series",
          "live_series",
          "expired",
          "sent",
          "flushed",
          "unflushed",
          "flushed_kib",
          "unflushed_kib",
          "sums",
          "sums_bytes");

  @Spec private CommandSpec spec;
  @Mixin private FormatOption format = new FormatOption();

  @Option(
      names = "--events",
      paramLabel = "N",
      converter = Count.class,
      defaultValue = "10M",
      description = "How many events to count. Default: ${DEFAULT-VALUE}.")
  private int events;

  @Option(
      names = "--threads",
      paramLabel = "N",
      defaultValue = "2",
      description =
          "How many threads count, beside the one that drains. Default: ${DEFAULT-VALUE}.")
  private int threads;

  /** One permit for each batch that has been counted. */
  private final Semaphore counted = new Semaphore(0);

  private final SplittableRandom random = new SplittableRandom(1);
  private int batchesDrawn;
  private long sent;

  // Only the draining thread touches these.
  private final LongSummaryStatistics flushed = new LongSummaryStatistics();
  private double flushedKib;

  @Override
  public Integer call() throws InterruptedException, ExecutionException, JMException {
    if (threads < 1 || threads > MAX_THREADS) {
      throw new InputException("--threads is " + threads + "; choose 1 to " + MAX_THREADS);
    }
    MBeanServer jmx = ManagementFactory.getPlatformMBeanServer();
    try (var sums = new TelemetrySums();
        var counter = new TelemetryCounter((id, total) -> flush(total, sums.take(id)))) {
      jmx.registerMBean(counter.metrics(), nameOf("totals"));
      jmx.registerMBean(sums.metrics(), nameOf("sums"));
      int peak = run(counter, sums);
      new Table(COLUMNS)
          .add(
              events,
              peak,
              counter.size(),
              flushed.getCount(),
              sent,
              flushed.getSum(),
              counter.unflushed(),
              Table.round(flushedKib, KIB_DECIMALS),
              Table.round(sums.rest(), KIB_DECIMALS),
              jmx.getAttribute(nameOf("sums"), "Size"),
              jmx.getAttribute(nameOf("sums"), "OffHeapBytes"))
          .print(format.get(), spec.commandLine().getOut());
    } finally {
      for (ObjectName published : jmx.queryNames(nameOf("*"), null)) {
        jmx.unregisterMBean(published);
      }
    }
    return 0;
  }

  private static ObjectName nameOf(String table) throws JMException {
    return new ObjectName("io.tabhash.example:type=Table,name=" + table);
  }

  private void flush(long total, double kib) {
    flushed.accept(total);
    flushedKib += kib;
  }

  /** {@return the most series that were live} */
  private int run(TelemetryCounter counter, TelemetrySums sums)
      throws InterruptedException, ExecutionException {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<Future<?>> counting =
          Stream.<Future<?>>generate(() -> pool.submit(() -> count(counter, sums)))
              .limit(threads)
              .toList();
      int peak = drain(counter);
      for (Future<?> thread : counting) {
        thread.get();
      }
      return peak;
    } finally {
      pool.shutdown();
    }
  }

  private void count(TelemetryCounter counter, TelemetrySums sums) {
    long[] series = new long[BATCH];
    long[] amounts = new long[BATCH];
    double[] kib = new double[BATCH];
    try {
      for (int now; (now = draw(series, amounts)) < batches(); counted.release()) {
        Arrays.setAll(kib, i -> amounts[i] / 1024.0);
        sums.add(series, kib, lengthOf(now));
        counter.add(series, amounts, lengthOf(now), now);
      }
    } catch (RuntimeException | Error e) {
      counted.release(batches()); // or the draining thread would wait for ever
      throw e;
    }
  }

  /** Expires one slice for each batch, and returns the most series that it saw. */
  private int drain(TelemetryCounter counter) throws InterruptedException {
    int peak = 0;
    for (int now = 0; now < batches(); now++) {
      counted.acquire();
      peak = Math.max(peak, counter.size());
      counter.expire(now - IDLE_MILLIS, SLICE_SLOTS);
    }
    return peak;
  }

  /** Fills the arrays with the next batch, if there is one, and returns its millisecond. */
  private synchronized int draw(long[] series, long[] amounts) {
    int now = batchesDrawn++;
    for (int i = 0; i < lengthOf(now); i++) {
      series[i] = (long) now * NEW_SERIES_PER_MILLI + random.nextInt(ACTIVE_SERIES);
      amounts[i] = random.nextInt(1, 1500);
      sent += amounts[i];
    }
    return now;
  }

  private int batches() {
    return (int) ((events + BATCH - 1L) / BATCH);
  }

  private int lengthOf(long batch) {
    return (int) Math.min(BATCH, events - batch * BATCH);
  }
}
