package io.tabhash.bench.race;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ProgramTest {
  private static final long[] KEYS = LongStream.range(0, 10_000).toArray();

  /** Three draws for each key miss e^-3 of them, and name half of them an odd number of times. */
  @ParameterizedTest
  @CsvSource({
    "COUNT, 9400, 9600",
    "INTERN, 9400, 9600",
    "TOGGLE, 4850, 5150",
    "ORDERS, 3500, 4500"
  })
  void eachLeavesAsManyKeysAsItsDefinitionPredicts(Program program, int least, int most) {
    var script = new Script(program, KEYS, 0);
    try (Subject map = Contender.LINEAR.create(TableType.LONG_LONG, Sizing.UNKNOWN)) {
      script.run(map, false);

      assertThat(script.events()).isEqualTo(3 * KEYS.length);
      assertThat(map.keys().length).isBetween(least, most);
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyContenderAnswersAsHashMapDoes(Program program) {
    var script = new Script(program, KEYS, 50_000);
    long expected = outcome(script, Contender.HASHMAP);

    assertThat(Contender.USUAL).allMatch(contender -> outcome(script, contender) == expected);
  }

  private static long outcome(Script script, Contender contender) {
    try (Subject map = contender.create(TableType.LONG_LONG, Sizing.UNKNOWN)) {
      return script.run(map, true) + map.digest();
    }
  }
}
