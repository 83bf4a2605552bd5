package io.tabhash.bench.experiments.suite;

import io.tabhash.bench.experiments.results.Estimate;
import io.tabhash.bench.experiments.results.Row;
import io.tabhash.bench.experiments.schemes.Keys;
import io.tabhash.bench.experiments.schemes.Scheme;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The two tables of timings in the paper's "Experimental Evaluation", in nanoseconds. */
final class Paper {
  static final String OLD_XEON = "paper, 32-bit Xeon";
  static final String NEW_XEON = "paper, 64-bit Xeon";

  private record Times(double oldXeon, double newXeon) {}

  private static final Map<Scheme, Times> HASH_32 =
      Map.of(
          Scheme.UNIVERSAL, new Times(1.87, 2.33),
          Scheme.TWO_INDEPENDENT, new Times(5.78, 2.88),
          Scheme.MERSENNE, new Times(99.70, 45.06),
          Scheme.THORUP_ZHANG, new Times(10.12, 12.66),
          Scheme.SIMPLE, new Times(4.98, 4.61));
  private static final Map<Scheme, Times> HASH_64 =
      Map.of(
          Scheme.UNIVERSAL, new Times(7.05, 3.14),
          Scheme.TWO_INDEPENDENT, new Times(22.91, 5.90),
          Scheme.MERSENNE, new Times(241.99, 68.67),
          Scheme.THORUP_ZHANG, new Times(75.81, 59.84),
          Scheme.SIMPLE, new Times(15.54, 11.40));
  private static final Map<Scheme, Times> UPDATE =
      Map.of(
          Scheme.UNIVERSAL, new Times(141, 149),
          Scheme.TWO_INDEPENDENT, new Times(151, 157),
          Scheme.MERSENNE, new Times(289, 245),
          Scheme.THORUP_ZHANG, new Times(177, 211),
          Scheme.SIMPLE, new Times(149, 166));

  private Paper() {}

  static List<Row> hashTimes(Scheme scheme, Keys keys) {
    return rows(scheme, keys, (keys.width() == 32 ? HASH_32 : HASH_64).get(scheme));
  }

  /** The paper gives these for random keys only. */
  static List<Row> updateTimes(Scheme scheme, Keys keys) {
    return rows(scheme, keys, keys.name().equals(Keys.RANDOM) ? UPDATE.get(scheme) : null);
  }

  private static List<Row> rows(Scheme scheme, Keys keys, @Nullable Times times) {
    return times == null
        ? List.of()
        : List.of(
            new Row(OLD_XEON, keys.name(), scheme.label(), Estimate.quoted(times.oldXeon())),
            new Row(NEW_XEON, keys.name(), scheme.label(), Estimate.quoted(times.newXeon())));
  }
}
