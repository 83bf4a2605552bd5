package io.tabhash.bench.bytes;

import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.bench.cli.Outcome;
import io.tabhash.bench.race.Rounds;
import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class BytesCommandTest {
  private static Outcome run(String... arguments) {
    return Outcome.of(new BytesCommand(new Rounds(2, 5000, Duration.ZERO)), arguments);
  }

  /** The command fails if its contenders' answers differ. */
  @Test
  void allMapsGiveTheSameAnswersInEachForm() {
    Outcome outcome = run("--entries=300", "--format=csv");
    assertThat(outcome.column("workload"))
        .hasSize(20)
        .startsWith("memory", "hit", "miss", "count", "churn");
    assertThat(outcome.column("hashmap_packed")).filteredOn(String::isEmpty).hasSize(10);
  }

  @Test
  void tooManyEntriesAreRefusedAtOnce() {
    assertThat(run("--entries=100,60M").err()).contains("choose 1 to 50000000");
  }
}
