package io.tabhash.bench.compare;

import static io.tabhash.bench.race.Contender.ADAPTIVE;
import static io.tabhash.bench.race.Contender.CUCKOO;
import static io.tabhash.bench.race.Contender.FASTUTIL;
import static io.tabhash.bench.race.Contender.LINEAR;

import io.tabhash.bench.race.Contender;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Says in a few sentences what the results mean. It leaves the default map only for one that is
 * faster by more than the spread, in the geometric mean over all programs and keys.
 */
final class Verdict {
  private final List<Result> results;
  private final Contender choice;

  Verdict(List<Result> results) {
    this.results = results;
    this.choice = choose(results);
  }

  /** The one of our maps that suits these keys. */
  Contender choice() {
    return choice;
  }

  List<String> sentences() {
    BiFunction<Result, Measure, Ratio> toFastutil = (r, m) -> r.ratio(m, choice, FASTUTIL);
    BiFunction<Result, Measure, Ratio> toPeers = (r, m) -> r.toPeers(m, choice);
    return List.of(
        advice() + exceptions(),
        "In those programs it is %s fastutil, and %s each program's fastest peer."
            .formatted(inPrograms(toFastutil), inPrograms(toPeers)),
        against("fastutil", toFastutil),
        against("each row's fastest peer", toPeers),
        losses(),
        pauseAndMemory());
  }

  private static Contender choose(List<Result> results) {
    Contender linear = overall(results, ADAPTIVE, LINEAR).wins() ? ADAPTIVE : LINEAR;
    return overall(results, CUCKOO, linear).wins() ? CUCKOO : linear;
  }

  private String advice() {
    List<String> others =
        Contender.OURS.stream()
            .filter(other -> other != choice)
            .map(other -> asFast(overall(results, choice, other)) + " " + shortName(other))
            .toList();
    String caution = choice == CUCKOO ? " Size it in advance, since it pauses to grow." : "";
    return "Of our maps, %s suits these keys. In whole programs it is %s.%s"
        .formatted(fullName(choice), Prose.list(others), caution);
  }

  /** Names the sets of keys on which another of our maps beats the choice. */
  private String exceptions() {
    var text = new StringBuilder();
    for (Contender other : Contender.OURS) {
      List<Result> where =
          results.stream().filter(r -> overall(List.of(r), other, choice).wins()).toList();
      if (!where.isEmpty()) {
        text.append(" On %s, %s is faster.".formatted(titles(where), shortName(other)));
      }
    }
    return text.toString();
  }

  private String inPrograms(BiFunction<Result, Measure, Ratio> ratio) {
    return asFast(Ratio.mean(ratios(results, Measure.PROGRAMS, ratio)));
  }

  private String against(String peer, BiFunction<Result, Measure, Ratio> ratio) {
    List<Ratio> all = ratios(results, Measure.OPERATIONS, ratio);
    return "Against %s it wins %d of %d single operations, is level in %d and loses %d. On average it %s."
        .formatted(
            peer,
            count(all, Ratio::wins),
            all.size(),
            count(all, Ratio::isLevel),
            count(all, Ratio::loses),
            average(Ratio.mean(all)));
  }

  private static String average(Ratio mean) {
    if (mean.isLevel()) {
      return "is level";
    }
    return mean.wins()
        ? "is " + mean.figure() + " times as fast"
        : "runs at " + mean.figure() + " of that speed";
  }

  private String losses() {
    List<String> lost = Measure.TIMED.stream().flatMap(m -> loss(m).stream()).toList();
    return lost.isEmpty()
        ? "It loses nowhere by more than the spread."
        : "It loses at " + Prose.list(lost) + ".";
  }

  private Optional<String> loss(Measure measure) {
    List<Result> where = results.stream().filter(r -> r.toPeers(measure, choice).loses()).toList();
    return where.stream()
        .min(Comparator.comparingDouble(result -> result.toPeers(measure, choice).median()))
        .map(
            worst ->
                "%s (%s%s of %s's speed)"
                    .formatted(
                        measure.phrase,
                        place(where),
                        worst.toPeers(measure, choice).figure(),
                        worst.fastestPeer(measure).title()));
  }

  private String place(List<Result> where) {
    if (results.size() == 1) {
      return "";
    }
    if (where.size() == 1) {
      return titles(where) + ": ";
    }
    return (where.size() == results.size() ? "all" : where.size() + " sets of") + " keys: down to ";
  }

  /** Of the keys on which fastutil pauses longest. */
  private String pauseAndMemory() {
    Result result =
        results.stream()
            .max(Comparator.comparingDouble(each -> each.median(Measure.WORST_PUT, FASTUTIL)))
            .orElseThrow();
    Function<Contender, String> pause =
        c -> Prose.millis(result.median(Measure.WORST_PUT, c)) + " ms";
    return "Growing to %s, its slowest put takes %s and fastutil's %s%s. An entry takes %s bytes off the heap and %s on it, and in fastutil %s on it."
        .formatted(
            result.title(),
            pause.apply(choice),
            pause.apply(FASTUTIL),
            result.ratio(Measure.WORST_PUT, choice, FASTUTIL).isLevel() ? ", which is level" : "",
            Prose.number(result.median(Measure.OFF_HEAP, choice)),
            Prose.number(result.median(Measure.HEAP, choice)),
            Prose.number(result.median(Measure.HEAP, FASTUTIL)));
  }

  private static Ratio overall(List<Result> results, Contender contender, Contender other) {
    return Ratio.mean(
        ratios(results, Measure.PROGRAMS, (result, m) -> result.ratio(m, contender, other)));
  }

  private static List<Ratio> ratios(
      List<Result> results, List<Measure> rows, BiFunction<Result, Measure, Ratio> ratio) {
    var all = new ArrayList<Ratio>();
    results.forEach(result -> rows.forEach(m -> all.add(ratio.apply(result, m))));
    return all;
  }

  private static long count(List<Ratio> ratios, Predicate<Ratio> test) {
    return ratios.stream().filter(test).count();
  }

  private static String asFast(Ratio ratio) {
    return ratio.isLevel() ? "level with" : ratio.figure() + " times as fast as";
  }

  private static String titles(List<Result> results) {
    return Prose.list(results.stream().map(Result::title).toList());
  }

  private static String fullName(Contender own) {
    return switch (own) {
      case ADAPTIVE -> "LongLongLinearMap with Hashing.ADAPTIVE";
      case CUCKOO -> "LongLongCuckooMap";
      default -> "LongLongLinearMap with its default hash";
    };
  }

  private static String shortName(Contender own) {
    return switch (own) {
      case ADAPTIVE -> "the adaptive hash";
      case CUCKOO -> "the cuckoo map";
      default -> "the default hash";
    };
  }
}
