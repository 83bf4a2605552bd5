package io.tabhash.bench.race;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tabhash.bench.cli.RunException;
import io.tabhash.bench.keys.KeyShape;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RaceTest {
  private static final Rounds SHORT = new Rounds(2, 5000, Duration.ZERO);
  private static final List<Contender> ALL =
      Stream.of(Contender.values())
          .filter(each -> each != Contender.CHRONICLE && !each.isBaseline())
          .toList();

  @ParameterizedTest
  @EnumSource
  void allContendersAgreeOnEveryWorkload(TableType type) {
    KeyPool pool = KeyPool.of(KeyShape.RANDOM, type, 563);
    List<Contender> all = ALL.stream().filter(type::isOfferedBy).toList();
    try (var race = new Race(SHORT, List.of(new Lineup(pool, all, Sizing.atLoad(1024, 0.55))))) {
      for (Workload workload : Stream.of(Workload.values()).filter(type::supports).toList()) {
        assertThat(race.run(workload, 100).get(0).contenders()).isEqualTo(all);
      }
    }
  }

  @Test
  void aWrongAnswerFailsTheRun() {
    assertThatThrownBy(() -> raceWithAStrayKey(Workload.MISS))
        .isInstanceOf(RunException.class)
        .hasMessageContaining("linear and hppc disagree on the answers to miss");
  }

  @Test
  void aWrongEntryFailsTheRun() {
    assertThatThrownBy(() -> raceWithAStrayKey(Workload.ADD_ALL))
        .hasMessageContaining("disagree on their entries after addAll");
  }

  @Test
  void hitsHitAndMissesMissThroughAWholeLapOfChurn() {
    KeyPool pool = KeyPool.replaying(new long[] {Long.MIN_VALUE, 5, Long.MAX_VALUE, 5, 0});
    try (Subject map = Contender.HPPC.create(pool.type(), Sizing.UNKNOWN)) {
      pool.filling(0).forEach(map::put);
      for (int part = 0; part < 3; part++) {
        List<Block> hits = pool.hits(3000);
        assertThat(Workload.CHAINED.run(map, hits, 1)).isEqualTo(Workload.checksumOfHits(hits));
        assertThat(Workload.MISS.run(map, pool.misses(3000), 1)).isZero();
        pool.churn(pool.churnPeriod() / 2).forEach(map::churn);
        assertThat(map.keys()).hasSize(4);
      }
    }
  }

  @Test
  void aUsersKeysAreReplayedInTheirOrder() {
    KeyPool pool = KeyPool.replaying(new long[] {3, 1, 3});
    assertThat(pool.size()).isEqualTo(2);
    assertThat(pool.hits(5).get(0).keys()).containsExactly(3, 1, 3, 3, 1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.4, 0.55, 0.72, Sizing.MAX_LOAD})
  void ourTablesHaveTheSlotsThatWereAskedFor(double load) {
    int slots = 1 << 14;
    Sizing sizing = Sizing.atLoad(slots, load);
    List<Block> keys = KeyPool.of(KeyShape.DENSE, TableType.LONG_LONG, sizing.entries()).filling(0);
    for (Contender own : Contender.OURS) {
      try (Subject map = own.create(TableType.LONG_LONG, sizing)) {
        keys.forEach(map::put);
        assertThat(map.offHeapBytes() / 16.0 / slots).isBetween(0.99, 1.06);
      }
    }
  }

  @Test
  void eachContenderHasLoopsOfItsOwn() {
    var classes = new ArrayList<Class<?>>();
    for (Contender contender : ALL) {
      try (Subject subject = contender.create(TableType.LONG_LONG, Sizing.UNKNOWN)) {
        classes.add(subject.getClass());
      }
    }
    assertThat(classes).doesNotHaveDuplicates();
  }

  @Test
  void eachRoundStartsWithTheNextContender() {
    var order = new StringBuilder();
    List<DoubleSupplier> turns =
        Stream.of("a", "b", "c").<DoubleSupplier>map(n -> () -> order.append(n).length()).toList();
    List<Samples> figures = SHORT.run(() -> order.append('|'), turns);
    assertThat(order).hasToString("|abc|bca");
    assertThat(figures.get(0).median()).isEqualTo((2 + 8) / 2.0);
  }

  @Test
  void ratiosAreTakenWithinARoundAgainstItsFastestPeer() {
    var standings =
        new Standings(
            List.of(Contender.LINEAR, Contender.CUCKOO, Contender.HPPC, Contender.AGRONA),
            List.of(
                new Samples(1, 10, 4),
                new Samples(1, 1, 1),
                new Samples(2, 90, 40),
                new Samples(9, 30, 50)));
    assertThat(standings.againstPeers(Contender.LINEAR).orElseThrow().median()).isEqualTo(3);
    assertThat(standings.againstSingleCalls(Contender.LINEAR)).isEmpty();
  }

  private static void raceWithAStrayKey(Workload workload) {
    KeyPool pool = KeyPool.of(KeyShape.STRIDE20, TableType.LONG_LONG, 10);
    var stray = LongStream.range(10, 10_000).map(i -> i << 20).iterator();
    var lineup =
        new Lineup(
            pool,
            List.of(Contender.LINEAR, Contender.HPPC),
            contender -> {
              Subject subject = contender.create(pool.type(), Sizing.UNKNOWN);
              Block.of(stray::nextLong, contender.isPeer() ? 9000 : 0, pool.type())
                  .forEach(subject::put);
              return subject;
            });
    try (var race = new Race(SHORT, List.of(lineup))) {
      race.run(workload, Block.LENGTH);
    }
  }
}
