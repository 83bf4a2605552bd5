package io.tabhash.offheap;

import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.Hashing;
import io.tabhash.TableConfig;
import io.tabhash.offheap.Internals.Stage;
import io.tabhash.offheap.table.Tuned;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.Tuple;
import net.jqwik.api.statistics.Statistics;

/** Random sequences of every operation, on every type, against a {@code HashMap}. */
@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
class OperationSequenceTest {
  enum Keys {
    FEW,
    RANDOM,
    DENSE,
    /** Homed at the table's end, so that runs wrap and cuckoo insertions fail. */
    CROWDED,
    /** With equal codes, where keys are wide enough for that. */
    COLLIDING
  }

  record Step(Operation operation, int seed) {}

  @Property(tries = 360, seed = "1")
  void tablesAgreeWithHashMap(
      @ForAll TableType type,
      @ForAll Keys keys,
      @ForAll("configs") TableConfig config,
      @ForAll("steps") List<Step> steps) {
    try (Model model = new Model(type, config, pool(type, keys, config))) {
      for (Step step : steps) {
        if (step.operation.appliesTo(type)) {
          model.apply(step.operation, step.seed);
        }
      }
      Statistics.label("reseeded").collect(model.subject.table.stats().reseeds() > 0);
    }
    Statistics.label("reseeded").coverage(cases -> cases.check(true).percentage(p -> p > 10));
    Statistics.label("type").collect(type).coverage(cases -> cases.check(type).count(n -> n > 10));
  }

  @Property(tries = 180, seed = "2")
  void linearTablesAgreeWithHashMapDuringMoves(
      @ForAll("linearTypes") TableType type,
      @ForAll Keys keys,
      @ForAll("growingConfigs") TableConfig config,
      @ForAll("steps") List<Step> steps) {
    long[] pool = pool(type, keys, config);
    try (Model model = new Model(type, Tuned.tinySteps(config), pool)) {
      for (Step step : steps) {
        if (step.operation.appliesTo(type)) {
          startMove(model, pool, step.seed);
          Statistics.label("stage").collect(Internals.stage(model.subject));
          model.apply(step.operation, step.seed);
        }
      }
    }
    Statistics.label("stage")
        .coverage(
            stages -> {
              stages.check(Stage.ZEROING).percentage(p -> p > 25);
              stages.check(Stage.DRAINING).percentage(p -> p > 35);
            });
  }

  @Property(tries = 90, seed = "3")
  void adaptiveTablesAgreeWithHashMapWhileTheyTurnToTabulation(
      @ForAll("linearTypes") TableType type,
      @ForAll long seed,
      @ForAll boolean draining,
      @ForAll("steps") List<Step> steps) {
    TableConfig config =
        TableConfig.defaults()
            .seed(seed)
            .hashing(Hashing.ADAPTIVE)
            .expectedSize(150 * type.slots());
    long[] pool;
    try (Subject sameHash = type.create(config)) {
      pool = Internals.keysAt(sameHash, Internals.homes(sameHash) - 1, 60 * type.slots());
    }
    try (Model model = new Model(type, Tuned.tinySteps(config), pool)) {
      Stage goal = draining ? Stage.DRAINING : Stage.ZEROING;
      for (int i = 0; Internals.stage(model.subject) != goal; i++) {
        model.put(pool[i]);
      }
      assertThat(model.subject.table.stats().hashing()).isEqualTo(Hashing.TABULATION);
      for (Step step : steps) {
        if (step.operation.appliesTo(type)) {
          Statistics.label("stage").collect(Internals.stage(model.subject));
          model.apply(step.operation, step.seed);
        }
      }
    }
    Statistics.label("stage")
        .coverage(
            stages -> Stream.of(Stage.values()).forEach(s -> stages.check(s).count(n -> n > 100)));
  }

  @Property(tries = 120, seed = "4")
  void aMapOfManySegmentsAgreesWithHashMap(
      @ForAll boolean mapped,
      @ForAll Keys keys,
      @ForAll("configs") TableConfig config,
      @ForAll("steps") List<Step> steps) {
    TableType type = mapped ? TableType.LONG_LONG_MAPPED_MAP : TableType.LONG_LONG_CONCURRENT_MAP;
    long[] pool = pool(type, keys, config);
    try (Model model = new Model(type, Tuned.tinySegments(config), pool)) {
      for (Step step : steps) {
        if (step.operation.appliesTo(type)) {
          model.apply(step.operation, step.seed);
        }
      }
      Statistics.label("split").collect(model.subject.table.stats().resizes() > 10);
    }
    Statistics.label("split").coverage(cases -> cases.check(true).percentage(p -> p > 30));
  }

  /** Adds keys until the table is in one of a move's stages, and keeps it small. */
  private static void startMove(Model model, long[] pool, int seed) {
    if (Internals.stage(model.subject) != Stage.SETTLED) {
      return;
    }
    if (model.subject.table.capacity() > 150) {
      model.removeShare(0.8);
      model.trim();
    }
    Stage goal = seed % 2 == 0 ? Stage.ZEROING : Stage.DRAINING;
    for (int i = 0; i < 300 && Internals.stage(model.subject) != goal; i++) {
      model.put(i % 2 == 0 ? pool[i / 2 % pool.length] : model.subject.type.randomKey(i));
    }
  }

  private static long[] pool(TableType type, Keys keys, TableConfig config) {
    TableConfig eightHomes = TableConfig.defaults().expectedSize(6 * type.slots());
    try (Subject sameHash = type.create(eightHomes.seed(config.seed().orElseThrow()))) {
      return switch (keys) {
        case FEW -> type.randomKeys(12);
        case RANDOM -> type.randomKeys(400);
        case DENSE -> LongStream.range(-100, 100).toArray();
        case CROWDED -> Internals.keysAt(sameHash, Internals.homes(sameHash) - 1, 150);
        case COLLIDING ->
            type.keyBytes == Long.BYTES
                ? Internals.fullCollisions(sameHash, 200)
                : Internals.keysAt(sameHash, 0, 300);
      };
    }
  }

  @Provide
  Arbitrary<TableType> linearTypes() {
    return Arbitraries.of(TableType.class).filter(TableType::isLinear);
  }

  @Provide
  Arbitrary<TableConfig> growingConfigs() {
    return Combinators.combine(
            Arbitraries.longs(),
            Arbitraries.of(0, 1, 8, 100),
            Arbitraries.of(0.02, 0.25, 0.5, 0.75, 0.9, 0.95),
            Arbitraries.of(0, -1, Integer.MIN_VALUE))
        .as(
            (seed, size, load, missing) ->
                TableConfig.defaults()
                    .seed(seed)
                    .expectedSize(size)
                    .loadFactor(load)
                    .missingValue(missing));
  }

  @Provide
  Arbitrary<TableConfig> configs() {
    Arbitrary<Integer> caps =
        Arbitraries.frequencyOf(
            Tuple.of(4, Arbitraries.just(Integer.MAX_VALUE)),
            Tuple.of(1, Arbitraries.of(0, 1, 7, 30, 100)));
    return Combinators.combine(growingConfigs(), caps).as(TableConfig::maxSize);
  }

  @Provide
  Arbitrary<List<Step>> steps() {
    List<Tuple.Tuple2<Integer, Operation>> weights =
        Arrays.stream(Operation.values()).map(each -> Tuple.of(each.weight, each)).toList();
    return Combinators.combine(Arbitraries.frequency(weights), Arbitraries.integers())
        .as(Step::new)
        .list()
        .ofMaxSize(120)
        .withSizeDistribution(RandomDistribution.uniform());
  }
}
