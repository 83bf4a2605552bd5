package io.tabhash.bench.threads;

import io.tabhash.bench.race.Fill;
import io.tabhash.bench.race.Heap;
import io.tabhash.bench.threads.calls.SharedLoops;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.HdrHistogram.Histogram;

/**
 * The program that {@link PausesCommand} starts in a fresh JVM, so that no other map is on its
 * heap. It fills a map from empty, churns it, and prints one line of figures.
 */
final class PausesRun {
  static final String MARK = "pauses";

  private static final int WARM_UP_ENTRIES = 50_000;
  private static final int WARM_UP_FILLS = 20;

  private PausesRun() {}

  /** Takes the map, the entries, the threads and BookKeeper's sections. */
  public static void main(String[] args) {
    Sharer sharer = Sharer.valueOf(args[0]);
    int entries = Integer.parseInt(args[1]);
    var setup = new Setup(0, false, Integer.parseInt(args[3]));
    try (var crew = new Crew(Integer.parseInt(args[2]))) {
      for (int i = 0; i < WARM_UP_FILLS; i++) {
        measure(crew, sharer, setup, Math.min(entries, WARM_UP_ENTRIES), false);
      }
      LongStream figures = measure(crew, sharer, setup, entries, true);
      System.out.println(MARK + figures.mapToObj(x -> " " + x).collect(Collectors.joining()));
    }
  }

  /** {@return p99, worst put and fill in ns; idle's worst; collections, and their ms} */
  private static LongStream measure(
      Crew crew, Sharer sharer, Setup setup, int entries, boolean forReal) {
    var keys = new SharedKeys(entries);
    List<Integer> threads = IntStream.range(0, crew.threads).boxed().toList();
    List<long[]> shares = threads.stream().map(t -> share(keys.live, t, crew.threads)).toList();
    List<List<long[]>> churn =
        threads.stream().map(t -> keys.churn(entries / crew.threads, t, crew.threads)).toList();
    List<Histogram> nanos = threads.stream().map(thread -> Fill.newHistogram()).toList();
    if (forReal) {
      Heap.touch();
      Heap.collect();
    }
    long collections = Heap.pauses();
    long millis = Heap.pausedMillis();
    long fill;
    try (SharedSubject map = new SharedLoops(sharer, setup)) {
      fill = crew.run(thread -> fill(map, shares.get(thread), nanos.get(thread))).nanos();
      var done = new AtomicBoolean();
      crew.run(thread -> Traffic.CHURN.run(map, churn.get(thread), thread, done));
      if (map.size() != entries) {
        throw new IllegalStateException(sharer + " has " + map.size() + " of " + entries);
      }
    }
    collections = Heap.pauses() - collections;
    millis = Heap.pausedMillis() - millis;
    Histogram all = Fill.newHistogram();
    nanos.forEach(all::add);
    long idle = forReal ? longestGap(crew, fill) : 0;
    return LongStream.of(
        all.getValueAtPercentile(99), all.getMaxValue(), idle, fill, collections, millis);
  }

  private static long[] share(long[] keys, long thread, int threads) {
    return Arrays.copyOfRange(
        keys, (int) (keys.length * thread / threads), (int) (keys.length * (thread + 1) / threads));
  }

  private static long fill(SharedSubject map, long[] keys, Histogram nanos) {
    map.timePuts(keys, nanos);
    return 0;
  }

  /** {@return the longest that the machine holds up threads which only read the clock so long} */
  private static long longestGap(Crew crew, long nanos) {
    long[] longest = new long[crew.threads];
    crew.run(thread -> longest[thread] = longestGap(nanos));
    return LongStream.of(longest).max().orElseThrow();
  }

  private static long longestGap(long nanos) {
    long longest = 0;
    long start = System.nanoTime();
    for (long last = start, now; last - start < nanos; last = now) {
      now = System.nanoTime();
      longest = Math.max(longest, now - last);
    }
    return longest;
  }
}
