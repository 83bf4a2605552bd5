package io.tabhash.bench.threads;

import io.tabhash.bench.cli.Count;
import io.tabhash.bench.cli.InputException;
import io.tabhash.bench.race.Contender;
import io.tabhash.bench.race.Platform;
import java.util.Collections;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that the measurements of shared maps have in common, as a picocli mixin. */
final class SharingOptions {
  private static final int MAX_THREADS = 256;
  private static final int MAX_SECTIONS = 1 << 16;

  @Option(
      names = "--entries",
      paramLabel = "N",
      split = ",",
      converter = Count.class,
      defaultValue = "10k,5M",
      description = "Map sizes. Default: ${DEFAULT-VALUE}.")
  private List<Integer> entries;

  @Option(
      names = "--threads",
      paramLabel = "N",
      split = ",",
      defaultValue = "1,2",
      description = "How many threads share a map. Default: ${DEFAULT-VALUE}.")
  private List<Integer> threads;

  @Option(
      names = "--sections",
      paramLabel = "N",
      defaultValue = "256",
      description = "BookKeeper's concurrency level. Default: ${DEFAULT-VALUE}; its own is 16.")
  private int sections;

  /** {@return the sizes, if the heap has room for so many maps of objects at each} */
  List<Integer> entries(int maps) {
    for (int size : entries) {
      if (size < Collections.max(threads())) {
        throw new InputException("--entries is " + size + "; choose at least one for each thread");
      }
      Platform.requireHeap(Collections.nCopies(maps, Contender.HASHMAP), size);
    }
    return entries;
  }

  List<Integer> threads() {
    for (int count : threads) {
      if (count < 1 || count > MAX_THREADS) {
        throw new InputException("--threads is " + count + "; choose 1 to " + MAX_THREADS);
      }
    }
    return threads;
  }

  int sections() {
    if (Integer.bitCount(sections) != 1 || sections < 1 || sections > MAX_SECTIONS) {
      throw new InputException(
          "--sections is " + sections + "; choose a power of two up to " + MAX_SECTIONS);
    }
    return sections;
  }
}
