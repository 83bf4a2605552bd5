package io.tabhash.bench.measure;

import io.tabhash.bench.cli.Count;
import io.tabhash.bench.cli.Progress;
import io.tabhash.bench.cli.Table;
import io.tabhash.bench.keys.KeyShape;
import io.tabhash.bench.race.Contender;
import io.tabhash.bench.race.Fill;
import io.tabhash.bench.race.KeyPool;
import io.tabhash.bench.race.Platform;
import io.tabhash.bench.race.Rounds;
import io.tabhash.bench.race.Samples;
import io.tabhash.bench.race.Standings;
import io.tabhash.bench.race.TableType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "growth",
    sortOptions = false,
    description = "Records the latency of every put while a map grows from empty.")
final class GrowthCommand extends Measurement {
  private static final String LEGEND =
      """
      Percentiles and max are in ns, over all rounds, and include one reading of the clock. worst
      is the median of the rounds' longest puts, and worst_ratio the best peer's over it. fill_ms
      is a fill without the clock. idle is a loop that only reads the clock, for as long as the
      first contender's fills took: what the machine itself adds.
      """;

  @Option(
      names = "--size",
      paramLabel = "N",
      converter = Count.class,
      defaultValue = "16M",
      description = "Entries in the end. Default: ${DEFAULT-VALUE}.")
  private int size;

  private final Table table =
      new Table(
          "contender",
          "p50",
          "p90",
          "p99",
          "p99.9",
          "p99.99",
          "p99.999",
          "max",
          "worst",
          "worst_ratio",
          "fill_ms",
          "fill_ratio");

  GrowthCommand() {
    this(Rounds.of(3));
  }

  GrowthCommand(Rounds usual) {
    super(usual);
  }

  @Override
  void measure() {
    List<Contender> contenders = contenders(Contender.USUAL);
    Platform.requireHeap(
        contenders.subList(contenders.size() - 1, contenders.size()), 3L * size / 2);
    try (var progress = Progress.start("growth", 3)) {
      var fill =
          new Fill(KeyPool.of(KeyShape.RANDOM, TableType.LONG_LONG, size), contenders, rounds());
      Map<Contender, Histogram> latencies = new EnumMap<>(Contender.class);
      Standings worst = fill.worstPuts(latencies);
      progress.step();
      Standings whole = fill.time().times(size / 1e6);
      progress.step();
      latencies.forEach((contender, histogram) -> add(contender, histogram, worst, whole));
      addIdle(latencies.values().iterator().next());
    }
    print("from empty to " + size + " random keys", table, LEGEND);
  }

  private void add(Contender contender, Histogram latencies, Standings worst, Standings whole) {
    addRow(
        contender,
        latencies,
        Table.round(worst.of(contender).median(), 0),
        ratio(worst.againstPeers(contender)),
        Table.round(whole.of(contender).median(), 1),
        ratio(whole.againstPeers(contender)));
  }

  private void addIdle(Histogram like) {
    int count = rounds().count();
    long nanos = (long) (like.getMean() * (double) like.getTotalCount()) / count;
    Histogram all = Fill.newHistogram();
    double[] worst = new double[count];
    for (int round = 0; round < count; round++) {
      Histogram gaps = idle(nanos);
      worst[round] = (double) gaps.getMaxValue();
      all.add(gaps);
    }
    addRow("idle", all, Table.round(new Samples(worst).median(), 0), null, null, null);
  }

  private static Histogram idle(long nanos) {
    Histogram gaps = Fill.newHistogram();
    long start = System.nanoTime();
    for (long last = start; last - start <= nanos; ) {
      long now = System.nanoTime();
      gaps.recordValue(now - last);
      last = now;
    }
    return gaps;
  }

  private void addRow(Object name, Histogram latencies, @Nullable Object... rest) {
    var row = new ArrayList<@Nullable Object>(List.of(name));
    DoubleStream.of(50, 90, 99, 99.9, 99.99, 99.999, 100)
        .forEach(percentile -> row.add(latencies.getValueAtPercentile(percentile)));
    row.addAll(Arrays.asList(rest));
    table.add(row.toArray());
  }

  private static @Nullable Object ratio(Optional<Samples> ratios) {
    return Table.round(ratios.map(Samples::median).orElse(Double.NaN), 2);
  }
}
