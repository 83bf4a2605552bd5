package io.tabhash.bench.measure;

import io.tabhash.bench.cli.Count;
import io.tabhash.bench.cli.Progress;
import io.tabhash.bench.cli.RunException;
import io.tabhash.bench.cli.Table;
import io.tabhash.bench.race.Block;
import io.tabhash.bench.race.Contender;
import io.tabhash.bench.race.Footprint;
import io.tabhash.bench.race.Rounds;
import io.tabhash.bench.race.Samples;
import io.tabhash.bench.race.Sizing;
import io.tabhash.bench.race.Subject;
import io.tabhash.bench.race.TableType;
import io.tabhash.bench.race.Workload;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "scale",
    sortOptions = false,
    description = {
      "Times very large maps, one after another, and weighs them.",
      "Each grows from empty. The default sizes need 7 GiB of memory. Default contender: linear."
    })
final class ScaleCommand extends Measurement {
  private static final int KEYS_AT_A_TIME = 1 << 16;
  private static final String LEGEND =
      """
      ns per operation: the mean of the fill, and the median of the lookups' rounds. Bytes per
      entry, heap and off-heap together, rise and fall with the load between two doublings.
      """;

  @Option(
      names = "--size",
      paramLabel = "N",
      split = ",",
      converter = Count.class,
      defaultValue = "16M,40M,80M,160M",
      description = "Entries. Default: ${DEFAULT-VALUE}.")
  private List<Integer> sizes;

  private final SplittableRandom random = new SplittableRandom(1);
  private final Table table =
      new Table("contender", "entries", "put", "hit", "miss", "getAll", "bytes_per_entry");

  ScaleCommand() {
    this(Rounds.of(7));
  }

  ScaleCommand(Rounds usual) {
    super(usual);
  }

  @Override
  void measure() {
    List<Contender> contenders = contenders(List.of(Contender.LINEAR));
    try (var progress = Progress.start("scale", (long) contenders.size() * sorted(sizes).size())) {
      for (Contender contender : contenders) {
        for (int size : sorted(sizes)) {
          progress.status(contender + " " + size);
          measure(contender, size);
          progress.step();
        }
      }
    }
    print("random keys", table, LEGEND);
  }

  private void measure(Contender contender, int size) {
    long heapBefore = Footprint.liveHeap();
    try (Subject map = contender.create(TableType.LONG_LONG, Sizing.UNKNOWN)) {
      double put = fill(map, size);
      long bytes = Math.max(0, Footprint.liveHeap() - heapBefore) + map.offHeapBytes();
      List<Samples> lookups =
          rounds()
              .run(
                  () -> {},
                  List.of(
                      () -> lookUp(map, Workload.HIT, 0, size),
                      () -> lookUp(map, Workload.MISS, size, Long.MAX_VALUE),
                      () -> lookUp(map, Workload.GET_ALL, 0, size)));
      table.add(
          contender,
          size,
          Table.round(put, 1),
          Table.round(lookups.get(0).median(), 1),
          Table.round(lookups.get(1).median(), 1),
          Table.round(lookups.get(2).median(), 1),
          Table.round((double) bytes / size, 1));
    }
  }

  private static double fill(Subject map, int size) {
    long nanos = 0;
    for (int from = 0; from < size; from += KEYS_AT_A_TIME) {
      int count = Math.min(KEYS_AT_A_TIME, size - from);
      List<Block> blocks = keys(LongStream.range(from, size), count);
      long start = System.nanoTime();
      blocks.forEach(map::put);
      nanos += System.nanoTime() - start;
    }
    return (double) nanos / size;
  }

  private double lookUp(Subject map, Workload workload, long firstIndex, long endIndex) {
    int count = rounds().operations();
    List<Block> blocks = keys(random.longs(firstIndex, endIndex), count);
    long start = System.nanoTime();
    long checksum = workload.run(map, blocks, Block.LENGTH);
    long nanos = System.nanoTime() - start;
    if (checksum != (workload == Workload.MISS ? 0 : Workload.checksumOfHits(blocks))) {
      throw new RunException("a wrong answer to " + workload);
    }
    return (double) nanos / count;
  }

  /** Key number i is a bijection of i, so no array of keys competes for the memory. */
  private static List<Block> keys(LongStream indexes, int count) {
    var keys = indexes.map(HashCommon::murmurHash3).iterator();
    return Block.of(keys::nextLong, count, TableType.LONG_LONG);
  }
}
