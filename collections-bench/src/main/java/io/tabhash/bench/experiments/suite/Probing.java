package io.tabhash.bench.experiments.suite;

import static io.tabhash.bench.experiments.report.Words.number;
import static io.tabhash.bench.experiments.report.Words.percent;
import static io.tabhash.bench.experiments.report.Words.sentence;

import io.tabhash.bench.experiments.report.Axis;
import io.tabhash.bench.experiments.report.DotChart;
import io.tabhash.bench.experiments.report.Figure;
import io.tabhash.bench.experiments.report.LineChart;
import io.tabhash.bench.experiments.report.Pivot;
import io.tabhash.bench.experiments.results.Estimate;
import io.tabhash.bench.experiments.results.Row;
import io.tabhash.bench.experiments.results.Rows;
import io.tabhash.bench.experiments.schemes.Adaptive;
import io.tabhash.bench.experiments.schemes.CodeSource;
import io.tabhash.bench.experiments.schemes.Keys;
import io.tabhash.bench.experiments.schemes.Scheme;
import io.tabhash.bench.experiments.schemes.TrulyRandom;
import io.tabhash.bench.experiments.trials.ProbeCounter;
import io.tabhash.bench.experiments.trials.Theory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Probes per update in linear probing: over seeds on four key sets, and against load. */
final class Probing extends Experiment {
  static final int SEEDS = 100;

  private static final String EACH_SEED = "probes per update, each seed";
  private static final String ALL_SEEDS = "probes per update, all seeds";
  private static final String BY_LOAD = "probes per update, by load";
  private static final String KNUTH = "Knuth's formula";
  private static final int SEEDS_PER_LOAD = 5;
  private static final int QUICK_SEEDS = 8;
  private static final CodeSource[] ROBUST = {
    Scheme.MERSENNE, Scheme.THORUP_ZHANG, Scheme.SIMPLE, Scheme.TABLE_HASH, TrulyRandom.HASH
  };

  Probing() {
    super("probing", "Linear probing: probes per update");
  }

  static List<Keys> keySets(Settings settings) {
    int bits = settings.keyBits();
    long seed = settings.seed();
    return Stream.of(
            Keys.random(bits, 32, seed),
            Keys.interval(settings.keys()),
            Keys.cube(bits, 4),
            Keys.snowflake(bits, seed))
        .map(keys -> keys.shuffled(seed))
        .toList();
  }

  @Override
  List<Cell> plan(Settings settings) {
    List<CodeSource> sources = new ArrayList<>(List.of(Scheme.values()));
    sources.add(Adaptive.HASH);
    sources.add(TrulyRandom.HASH);
    List<Cell> cells = new ArrayList<>();
    for (Keys keys : keySets(settings)) {
      sources.forEach(source -> cells.add(overSeeds(settings, source, keys)));
    }
    int slots = 2 * settings.keys();
    double papers = (double) settings.residentKeys() / slots;
    for (double load : new double[] {0.1, 0.25, papers, 0.6, 0.7, 0.8, 0.9}) {
      Keys keys = Keys.interval((int) Math.round(load * slots));
      for (CodeSource source : List.of(Scheme.SIMPLE, Scheme.TABLE_HASH, TrulyRandom.HASH)) {
        cells.add(atLoad(settings, source, keys, load));
      }
    }
    return cells;
  }

  private static Cell overSeeds(Settings settings, CodeSource source, Keys keys) {
    int seeds = settings.quick() ? QUICK_SEEDS : SEEDS;
    return new Cell(
        source.label() + ", " + keys.name(),
        source == Scheme.FASTUTIL ? 1 : seeds,
        () -> counter(settings, source, keys),
        samples -> distribution(source, keys, samples.outcome(0)));
  }

  private static List<Row> distribution(CodeSource source, Keys keys, double[] probes) {
    List<Row> rows = new ArrayList<>();
    rows.add(new Row(ALL_SEEDS, keys.name(), source.label(), Estimate.spread(probes)));
    for (int run = 0; run < probes.length; run++) {
      rows.add(
          new Row(
              EACH_SEED, keys.name(), source.label(), "run", run, Estimate.single(probes[run])));
    }
    return rows;
  }

  private static Cell atLoad(Settings settings, CodeSource source, Keys keys, double load) {
    var point = new Point(BY_LOAD, keys.name(), "load", load);
    return new Cell(
        source.label() + ", " + keys.size() + " keys",
        settings.quick() ? 1 : SEEDS_PER_LOAD,
        () -> counter(settings, source, keys),
        samples ->
            List.of(
                point.row(source.label(), Estimate.spread(samples.outcome(0))),
                point.row(KNUTH, Estimate.formula(Theory.probesPerUpdate(load)))));
  }

  private static Cell.Trial counter(Settings settings, CodeSource source, Keys keys) {
    var counter = new ProbeCounter(source, keys, settings.keyBits() + 1);
    return seed -> new double[] {counter.probesPerUpdate(seed)};
  }

  @Override
  public List<Figure> figures(Rows rows) {
    return List.of(allSchemes(rows), robustSchemes(rows), byLoad(rows.measure(BY_LOAD)));
  }

  private static Figure allSchemes(Rows rows) {
    Rows spreads = rows.measure(ALL_SEEDS);
    Row fastutil = spreads.of(Scheme.FASTUTIL).max(Row::value);
    return new Figure(
        "probing-seeds",
        sentence(
            """
            2^20 keys in 2^21 slots. A run deletes and inserts every key once; either update probes from the
            key's home to the first empty slot. Each dot is a seed, and the dots of a scheme rise in order,
            as their cumulative distribution. fastutil's mixer has no seed.
            """),
        sentence(
            """
            Simple tabulation stays tightly concentrated on a dense interval and on the hypercube, like the
            5-independent schemes. The multiplication schemes sometimes need far more probes.
            """),
        sentence(
            """
            Over all seeds and key sets, simple tabulation takes %s probes per update, the tables' hash %s,
            and the multiplication schemes %s. fastutil's mixer takes %s on %s.%s
            """,
            range(spreads.of(Scheme.SIMPLE)),
            range(spreads.of(Scheme.TABLE_HASH)),
            range(spreads.of(Scheme.UNIVERSAL, Scheme.TWO_INDEPENDENT)),
            number(fastutil.value()),
            fastutil.keys(),
            adaptiveFinding(spreads.of(Adaptive.HASH))),
        new DotChart(
            "Probes per update, for each seed",
            Axis.log("probes per update"),
            rows.measure(EACH_SEED)),
        new Pivot(spreads, Row::scheme, Row::keys));
  }

  /** The results of an earlier release have no such rows. */
  private static String adaptiveFinding(Rows spreads) {
    return spreads.list().isEmpty()
        ? ""
        : " The hash that an adaptive map ends up with takes " + range(spreads) + ".";
  }

  private static Figure robustSchemes(Rows rows) {
    Rows spreads = rows.measure(ALL_SEEDS).of(ROBUST);
    Rows simple = spreads.of(Scheme.SIMPLE);
    return new Figure(
        "probing-close-up",
        "The same runs close up, for the schemes that stay concentrated.",
        sentence(
            """
            Over 100 seeds, simple tabulation deviates from the mean by less than 0.5%% on random keys, and by
            almost 1%% on structured ones.
            """),
        sentence(
            """
            Its farthest seed lies %s from the median on random keys, and %s on structured ones. Over all key
            sets, that is %s for the tables' hash and %s for a truly random one.
            """,
            deviation(simple.keys(Keys.RANDOM)),
            deviation(simple.where(row -> !row.keys().equals(Keys.RANDOM))),
            deviation(spreads.of(Scheme.TABLE_HASH)),
            deviation(spreads.of(TrulyRandom.HASH))),
        new DotChart(
            "Probes per update, close up",
            Axis.linear("probes per update"),
            rows.measure(EACH_SEED).of(ROBUST)),
        new Pivot(spreads, Row::scheme, Row::keys));
  }

  private static Figure byLoad(Rows rows) {
    Row papers = rows.of(Scheme.SIMPLE).where(row -> row.x() < 0.5).last();
    Row fullest = rows.of(Scheme.SIMPLE).last();
    return new Figure(
        "probing-load",
        sentence(
            """
            A dense interval in 2^21 slots, at rising loads. The formula is the mean of Knuth's cost of an
            insertion, (1 + 1/(1 − load)^2) / 2, and that of a deletion, which is 1/(1 − load) more.
            """),
        sentence(
            """
            An update takes O(1/(1 − load)^2) probes, as with a truly random hash. With a million keys in the
            table, the paper counts 3.28.
            """),
        sentence(
            """
            With a million keys, at load %s, simple tabulation takes %s probes. At load %s it takes %s, and the
            formula gives %s.
            """,
            number(papers.x()),
            number(papers.value()),
            number(fullest.x()),
            number(fullest.value()),
            number(rows.scheme(KNUTH).last().value())),
        new LineChart(
            "Probes against load", Axis.linear("load"), Axis.log("probes per update"), rows),
        Pivot.byScheme(rows));
  }

  private static String range(Rows spreads) {
    return number(spreads.lowest()) + " to " + number(spreads.highest());
  }

  private static String deviation(Rows spreads) {
    ToDoubleFunction<Row> farthest =
        row ->
            Math.max(
                row.estimate().high() / row.value() - 1, 1 - row.estimate().low() / row.value());
    return percent(farthest.applyAsDouble(spreads.max(farthest)));
  }
}
