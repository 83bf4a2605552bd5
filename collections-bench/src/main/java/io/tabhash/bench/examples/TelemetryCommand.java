package io.tabhash.bench.examples;

import io.tabhash.bench.cli.Count;
import io.tabhash.bench.cli.FormatOption;
import io.tabhash.bench.cli.Table;
import java.util.LongSummaryStatistics;
import java.util.SplittableRandom;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "telemetry",
    description = {
      "Counts generated events by series, in batches, and expires idle series in slices.",
      "A batch of 1,000 events arrives each millisecond, on 100,000 series that slowly give way to"
          + " new ones. A series expires once it has been idle for a second."
    })
final class TelemetryCommand implements Runnable {
  private static final int BATCH = 1000;
  private static final int ACTIVE_SERIES = 100_000;
  private static final int NEW_SERIES_PER_MILLI = 50;
  private static final int IDLE_MILLIS = 1000;
  private static final int SLICE_SLOTS = 1024;

  @Spec private CommandSpec spec;
  @Mixin private FormatOption format = new FormatOption();

  @Option(
      names = "--events",
      paramLabel = "N",
      converter = Count.class,
      defaultValue = "10M",
      description = "How many events to count. Default: ${DEFAULT-VALUE}.")
  private int events;

  private final SplittableRandom random = new SplittableRandom(1);
  private final long[] series = new long[BATCH];
  private final long[] amounts = new long[BATCH];
  private long sent;

  @Override
  public void run() {
    var flushed = new LongSummaryStatistics();
    try (var counter = new TelemetryCounter((id, total) -> flushed.accept(total))) {
      int peak = 0;
      for (int now = 0; now * BATCH < events; now++) {
        int count = Math.min(BATCH, events - now * BATCH);
        draw(count, now);
        counter.add(series, amounts, count, now);
        peak = Math.max(peak, counter.size());
        counter.expire(now - IDLE_MILLIS, SLICE_SLOTS);
      }
      new Table("events", "peak_series", "live_series", "expired", "sent", "flushed", "unflushed")
          .add(
              events,
              peak,
              counter.size(),
              flushed.getCount(),
              sent,
              flushed.getSum(),
              counter.unflushed())
          .print(format.get(), spec.commandLine().getOut());
    }
  }

  private void draw(int count, long now) {
    for (int i = 0; i < count; i++) {
      series[i] = now * NEW_SERIES_PER_MILLI + random.nextInt(ACTIVE_SERIES);
      amounts[i] = random.nextInt(1, 1500);
      sent += amounts[i];
    }
  }
}
