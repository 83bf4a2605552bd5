package io.tabhash.bench.compare;

import io.tabhash.bench.cli.Format;
import io.tabhash.bench.cli.Table;
import io.tabhash.bench.race.Contender;
import io.tabhash.bench.race.Platform;
import io.tabhash.offheap.OffHeap;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A comparison for a terminal of 100 columns: a table for each set of keys, then the verdict. */
final class TextReport {
  /** With fewer, the quartiles say nothing. */
  private static final int LEAST_ROUNDS = 3;

  private static final String LEGEND =
      "Less is better. Ours are linear (LongLongLinearMap), adaptive (the same with"
          + " Hashing.ADAPTIVE) and cuckoo (LongLongCuckooMap). The ratio is the speed of %s over"
          + " that of the fastest peer in the same round, so above 1 we win. It is level if the"
          + " middle half of the rounds includes 1, or if it is within 5%% of 1."
          + " A program starts with an empty map; 'tabhash measure programs --help' describes each."
          + " Counts and averages leave out the slowest put.";

  private TextReport() {}

  static String render(List<Result> results, Verdict verdict, int rounds) {
    var parts = new ArrayList<String>();
    parts.add(Prose.wrap(Platform.describe()) + Prose.wrap(OffHeap.describe()));
    results.forEach(result -> parts.add(result.title() + "\n" + table(result, verdict.choice())));
    parts.add(Prose.wrap(LEGEND.formatted(verdict.choice())));
    if (rounds < LEAST_ROUNDS) {
      parts.add(
          "So few rounds show no spread, so what follows may be chance. Leave out --rounds.\n");
    }
    verdict.sentences().forEach(sentence -> parts.add(Prose.wrap(sentence)));
    return String.join("\n", parts);
  }

  private static String table(Result result, Contender choice) {
    var names = new ArrayList<>(List.of("nanoseconds per operation"));
    Contender.USUAL.forEach(contender -> names.add(contender.title()));
    names.add("ratio");
    var table = new Table(names);
    for (Measure measure : Measure.values()) {
      var row = new ArrayList<@Nullable Object>(List.of(measure.label));
      Contender.USUAL.forEach(each -> row.add(figure(measure, result.median(measure, each))));
      row.add(measure.isTimed() ? cell(result.toPeers(measure, choice)) : null);
      table.add(row.toArray());
    }
    return table.render(Format.TABLE);
  }

  private static @Nullable BigDecimal figure(Measure measure, double median) {
    return measure == Measure.WORST_PUT
        ? Prose.millis(median)
        : Table.round(median, Prose.decimals(median));
  }

  private static String cell(Ratio ratio) {
    return "%5s".formatted(ratio.isLevel() ? "level" : ratio.figure());
  }
}
