package io.tabhash.bench.experiments.trials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tabhash.bench.experiments.schemes.Keys;
import io.tabhash.bench.jit.OwnCallSites;
import io.tabhash.hash.SimpleTabulation;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The measuring instruments, each against a slower and plainer way to the same answer. */
class TrialsTest {
  private final SplittableRandom random = new SplittableRandom(11);

  @ParameterizedTest
  @ValueSource(ints = {5, 40, 60})
  void probesMatchThoseOfATableBuiltAfreshForEachUpdate(int resident) {
    long[] keys = random.longs(resident + 2, 0, Long.MAX_VALUE).toArray();
    Updates table =
        new OwnCallSites<>(Updates.class, ProbingTable.class)
            .create(new long[64], LongUnaryOperator.identity(), 0);
    table.load(keys, resident);
    for (int oldest = 0; oldest < 3 * keys.length; oldest++) {
      int insertion = probesToEmpty(keys, oldest, resident, oldest + resident);
      int deletion = probesToEmpty(keys, oldest, resident + 1, oldest);
      assertThat(table.cycle(1)).isEqualTo(insertion + deletion);
    }
  }

  @Test
  void cuckooSucceedsExactlyWhenNoComponentHasMoreKeysThanSlots() {
    var tables = new ClassicCuckoo(7);
    int successes = 0;
    for (int run = 0; run < 2_000; run++) {
      long[] codes = random.longs(random.nextInt(60, 190)).toArray();
      boolean placed = tables.places(codes.clone());
      assertThat(placed).isEqualTo(everyComponentHasRoom(codes));
      successes += placed ? 1 : 0;
    }
    assertThat(successes).isBetween(500, 1_500);
  }

  @Test
  void binsCountLoads() {
    long[] codes = {0, 1, 2, -1};
    Bins bins = new Bins(1).throwAll(codes);
    assertThat(bins.maxLoad()).isEqualTo(3);
    assertThat(bins.tail(4)).containsExactly(1, 1, 0.5, 0.5, 0);
    assertThat(bins.throwWithChoice(codes, new long[] {-1, -1, 0, 0}).maxLoad()).isEqualTo(2);
  }

  @Test
  void momentsOverAllFunctionsAreTheBinomials() {
    var bins = new Bins(2);
    double fixed = 0;
    double query = 0;
    for (long function = 0; function < 1024; function++) {
      bins.throwAll(LongStream.iterate(function << 54, rest -> rest << 2).limit(5).toArray());
      fixed += bins.fixedBinMoment(5) / 1024;
      query += bins.queryBinMoment(5) / 1024;
    }
    assertThat(fixed).isCloseTo(Theory.fourthMoment(5, 4), within(1e-9));
    assertThat(query).isCloseTo(Theory.fourthMoment(4, 4), within(1e-9));
  }

  @Test
  void minwiseBiasMatchesTheQuerysWins() {
    long[] keys = Keys.cube(4, 4).values();
    long[] codes = new long[keys.length];
    int runs = 60_000;
    double estimated = 0;
    int wins = 0;
    for (int seed = 0; seed < runs; seed++) {
      var hash = SimpleTabulation.of(seed);
      hash.hashAll(keys, codes);
      estimated += Minwise.bias(codes) / runs;
      long query = hash.hash(0xFF);
      wins += LongStream.of(codes).allMatch(code -> Long.compareUnsigned(query, code) < 0) ? 1 : 0;
    }
    assertThat(estimated)
        .isCloseTo(wins * (keys.length + 1.0) / runs - 1, within(0.07))
        .isGreaterThan(0.2);
  }

  private static int probesToEmpty(long[] ring, int from, int count, int query) {
    boolean[] filled = new boolean[64];
    for (int i = from; i < from + count; i++) {
      long key = ring[i % ring.length];
      filled[(int) ((key % 64 + fullRun(filled, key)) % 64)] = true;
    }
    return fullRun(filled, ring[query % ring.length]) + 1;
  }

  private static int fullRun(boolean[] filled, long key) {
    int length = 0;
    while (filled[(int) ((key % 64 + length) % 64)]) {
      length++;
    }
    return length;
  }

  private static boolean everyComponentHasRoom(long[] codes) {
    int[] parent = IntStream.range(0, 256).toArray();
    int[] room = new int[256];
    Arrays.fill(room, 1);
    for (long code : codes) {
      int left = root(parent, (int) (code >>> 57));
      int right = root(parent, 128 + ((int) code >>> 25));
      parent[right] = left;
      room[left] += (left == right ? 0 : room[right]) - 1;
    }
    return IntStream.range(0, 256).allMatch(slot -> room[root(parent, slot)] >= 0);
  }

  private static int root(int[] parent, int slot) {
    return parent[slot] == slot ? slot : root(parent, parent[slot]);
  }
}
