package io.tabhash.bench.compare;

import static io.tabhash.bench.race.Contender.ADAPTIVE;
import static io.tabhash.bench.race.Contender.CUCKOO;
import static io.tabhash.bench.race.Contender.FASTUTIL;
import static io.tabhash.bench.race.Contender.HPPC;
import static io.tabhash.bench.race.Contender.LINEAR;
import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.bench.keys.KeyShape;
import io.tabhash.bench.race.Contender;
import io.tabhash.bench.race.Samples;
import io.tabhash.bench.race.Standings;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class VerdictTest {
  @Test
  void keepsTheDefaultWhereAllAreLevel() {
    assertThat(verdict(new Figures("keys")))
        .contains("LongLongLinearMap with its default hash suits")
        .contains("level with the adaptive hash and level with the cuckoo map")
        .contains(
            "fastutil it wins 0 of 8 single operations, is level in 8 and loses 0. On average it is level")
        .contains("It loses nowhere");
  }

  @Test
  void choosesTheMapThatIsFasterBeyondTheSpread() {
    assertThat(verdict(new Figures("keys").always(ADAPTIVE, 50, 50, 50)))
        .contains("Hashing.ADAPTIVE suits", "2.0 times as fast as the default hash")
        .contains("fastutil it wins 8 of 8 single operations, is level in 0 and loses 0")
        .contains("On average it is 2.0 times as fast");
    assertThat(verdict(new Figures("keys").always(ADAPTIVE, 50, 50, 50).always(CUCKOO, 25, 25, 25)))
        .contains("LongLongCuckooMap suits", "Size it in advance");
  }

  @Test
  void wholeProgramsDecideAndComeFirst() {
    var figures = new Figures("keys");
    Measure.OPERATIONS.forEach(measure -> figures.set(measure, CUCKOO, 10, 10, 10));
    for (Measure program : Measure.PROGRAMS) {
      figures.set(program, ADAPTIVE, 50, 50, 50).set(program, HPPC, 40, 40, 40);
    }
    assertThat(verdict(figures))
        .containsSubsequence(
            "Hashing.ADAPTIVE suits",
            "In those programs it is 2.0 times as fast as fastutil, and 0.80 times as fast as each",
            "single operations",
            "It loses at the count program (0.80 of HPPC's speed)");
  }

  @Test
  void aDifferenceWithinTheSpreadIsLevel() {
    assertThat(verdict(new Figures("keys").always(ADAPTIVE, 50, 70, 250)))
        .contains("default hash suits", "level with the adaptive hash");
    assertThat(verdict(new Figures("keys").set(Measure.HIT, HPPC, 50, 70, 150)))
        .as("against each round's fastest peer, of which none is slower than ours")
        .contains("It loses at lookups of present keys");
    assertThat(verdict(new Figures("keys").set(Measure.HIT, LINEAR, 50, 140, 150)))
        .contains("It loses nowhere");
    assertThat(verdict(new Figures("keys").always(ADAPTIVE, 97, 97, 97)))
        .contains("default hash suits");
  }

  @Test
  void namesEachLossAndItsWinner() {
    var figures =
        new Figures("keys")
            .set(Measure.CHAINED, HPPC, 60, 60, 60)
            .set(Measure.FILL, FASTUTIL, 50, 50, 50)
            .set(Measure.MISS, FASTUTIL, 200, 200, 200);
    assertThat(verdict(figures))
        .contains("fastutil it wins 1 of 8 single operations, is level in 6 and loses 1")
        .contains("peer it wins 0 of 8 single operations, is level in 6 and loses 2")
        .contains("On average it runs at 0.86 of that speed")
        .contains(
            "It loses at filling from empty (0.50 of fastutil's speed) and chains of dependent"
                + " lookups (0.60 of HPPC's speed).");
  }

  @Test
  void saysOnWhichKeys() {
    var small = new Figures("small keys").always(ADAPTIVE, 25, 25, 25);
    var large =
        new Figures("large keys")
            .always(ADAPTIVE, 125, 125, 125)
            .set(Measure.WORST_PUT, FASTUTIL, 30_000, 30_000, 30_000);
    assertThat(verdict(small, large))
        .contains("Hashing.ADAPTIVE suits", "On large keys, the default hash is faster.")
        .contains("replacing keys (large keys: 0.80 of")
        .contains("Growing to large keys, its slowest put takes 0.125 ms and fastutil's 30.0 ms.");
  }

  @Test
  void theTextFitsWhateverTheFigures() {
    var figures = new Figures("20,000,000 keys from \"" + "x".repeat(40) + "...\"");
    Contender.USUAL.forEach(each -> figures.always(each, 987_654, 987_654, 987_654));
    List<Result> results = List.of(figures.always(HPPC, 12, 12, 12).result());
    String text = TextReport.render(results, new Verdict(results), 3);
    assertThat(text.lines()).allMatch(line -> line.length() <= 100);
    assertThat(text.replace('\n', ' ')).contains(new Verdict(results).sentences());
  }

  private static String verdict(Figures... sets) {
    return String.join(
        " ", new Verdict(List.of(sets).stream().map(Figures::result).toList()).sentences());
  }

  /** Three rounds, in which every contender takes 100 unless it is told otherwise. */
  private static final class Figures {
    private final String title;
    private final Map<Measure, List<Samples>> rows = new EnumMap<>(Measure.class);

    Figures(String title) {
      this.title = title;
      for (Measure measure : Measure.values()) {
        rows.put(measure, new ArrayList<>());
        Contender.USUAL.forEach(each -> rows.get(measure).add(new Samples(100, 100, 100)));
      }
    }

    Figures set(Measure measure, Contender contender, double... rounds) {
      rows.get(measure).set(Contender.USUAL.indexOf(contender), new Samples(rounds));
      return this;
    }

    Figures always(Contender contender, double... rounds) {
      Measure.TIMED.forEach(measure -> set(measure, contender, rounds));
      return this;
    }

    Result result() {
      Map<Measure, Standings> standings = new EnumMap<>(Measure.class);
      rows.forEach((measure, row) -> standings.put(measure, new Standings(Contender.USUAL, row)));
      KeySet any = KeySet.builtIn(KeyShape.RANDOM, 1);
      return new Result(new KeySet(title, title, 1, any.pool(), any.keys()), standings);
    }
  }
}
