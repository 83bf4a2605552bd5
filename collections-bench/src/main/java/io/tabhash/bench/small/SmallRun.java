package io.tabhash.bench.small;

import io.tabhash.bench.race.Contender;
import io.tabhash.bench.race.Footprint;
import io.tabhash.bench.race.Heap;
import io.tabhash.bench.race.Samples;
import io.tabhash.offheap.OffHeap;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * The program that {@link SmallCommand} starts in a fresh JVM. It prints one line, with a number
 * for each {@link Figure}.
 */
final class SmallRun {
  static final String MARK = "small";

  /** Bytes and building are for one owner. */
  enum Figure {
    HEAP_BYTES,
    NATIVE_BYTES,
    BUILD_NANOS,
    REMAKE_NANOS,
    GET_NANOS,
    COLLECTION_MILLIS
  }

  private static final Object POSITION = new Object();
  private static final int ENTRIES_PER_REMAKE = 20_000;
  private static final int REMAKES = 301;
  private static final int QUERIES_PER_CALL = 1024;
  private static final int CALLS_PER_TURN = 256;
  private static final int TURNS = 15;
  private static final int COLLECTIONS = 3;

  private final Contender library;
  private final int entries;
  private final int expected;

  private SmallRun(Contender library, int entries, boolean sized) {
    this.library = library;
    this.entries = entries;
    expected = sized ? entries : Owner.UNSIZED;
  }

  /** Takes the library, the owners, the entries of each map, and whether it is sized for them. */
  public static void main(String[] args) {
    new SmallRun(
            Contender.valueOf(args[0]), Integer.parseInt(args[2]), Boolean.parseBoolean(args[3]))
        .run(Integer.parseInt(args[1]));
  }

  @SuppressWarnings("ReachabilityFenceUsage") // an exception ends the JVM
  private void run(int count) {
    Owner[] passing = new Owner[ENTRIES_PER_REMAKE / (entries + 5)];
    build(passing);
    double remake = medianOf(REMAKES, () -> timeRemake(passing));
    Owner[] owners = new Owner[count];
    long heap = Footprint.liveHeap();
    long offHeap = OffHeap.liveBytes();
    double build = build(owners);
    String figures =
        DoubleStream.of(
                (double) (Footprint.liveHeap() - heap) / count,
                (double) (OffHeap.liveBytes() - offHeap) / count,
                build,
                remake,
                entries == 0 ? Double.NaN : medianOf(TURNS, () -> timeGets(owners)),
                medianOf(COLLECTIONS, SmallRun::timeCollection))
            .mapToObj(String::valueOf)
            .collect(Collectors.joining(" "));
    System.out.println(MARK + " " + figures);
    Reference.reachabilityFence(passing);
    Reference.reachabilityFence(owners);
  }

  private static double medianOf(int turns, DoubleSupplier turn) {
    return new Samples(DoubleStream.generate(turn).limit(turns).toArray()).median();
  }

  /** Each owner leaves in turn, and a new one takes its place. */
  private double timeRemake(Owner[] owners) {
    long start = System.nanoTime();
    for (int number = 0; number < owners.length; number++) {
      owners[number].close();
      owners[number] = filled(number);
    }
    return (double) (System.nanoTime() - start) / owners.length;
  }

  /** Each owner has other keys, none of which an {@code Integer} cache holds. */
  private static int keyOf(int owner, int index) {
    return 1000 + 7 * (owner & 1023) + 13 * index;
  }

  private static long balanceOf(int owner) {
    return 1000L + owner;
  }

  private double build(Owner[] owners) {
    long start = System.nanoTime();
    for (int number = 0; number < owners.length; number++) {
      owners[number] = filled(number);
    }
    return (double) (System.nanoTime() - start) / owners.length;
  }

  private Owner filled(int number) {
    Owner owner = Owner.of(library, expected);
    for (int index = 0; index < entries; index++) {
      owner.put(keyOf(number, index), balanceOf(number), POSITION);
    }
    return owner;
  }

  /** Each query reads both maps of a random owner. */
  private double timeGets(Owner[] owners) {
    var random = new SplittableRandom();
    int[] numbers = new int[QUERIES_PER_CALL];
    int[] keys = new int[QUERIES_PER_CALL];
    long nanos = 0;
    for (int call = 0; call < CALLS_PER_TURN; call++) {
      Arrays.setAll(numbers, i -> random.nextInt(owners.length));
      Arrays.setAll(keys, i -> keyOf(numbers[i], random.nextInt(entries)));
      long start = System.nanoTime();
      long sum = get(owners, numbers, keys);
      nanos += System.nanoTime() - start;
      if (sum != Arrays.stream(numbers).mapToLong(number -> balanceOf(number) + 1).sum()) {
        throw new IllegalStateException(library + " has given a wrong answer");
      }
    }
    return nanos / (2.0 * CALLS_PER_TURN * QUERIES_PER_CALL);
  }

  private static long get(Owner[] owners, int[] numbers, int[] keys) {
    long sum = 0;
    for (int i = 0; i < numbers.length; i++) {
      Owner owner = owners[numbers[i]];
      sum += owner.balance(keys[i]) + (owner.position(keys[i]) == null ? 0 : 1);
    }
    return sum;
  }

  private static double timeCollection() {
    long start = System.nanoTime();
    Heap.collect();
    return (System.nanoTime() - start) / 1e6;
  }
}
