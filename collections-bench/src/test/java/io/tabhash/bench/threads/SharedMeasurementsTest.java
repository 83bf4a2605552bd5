package io.tabhash.bench.threads;

import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.bench.cli.Outcome;
import io.tabhash.bench.race.Rounds;
import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each command fails if the maps' answers or entries differ. */
@Tag("slow")
class SharedMeasurementsTest {
  private static final Rounds BRIEF = new Rounds(1, 4096, Duration.ZERO);

  @Test
  void allMapsAgreeUnderEveryWorkload() {
    Outcome outcome = Outcome.of(new ThreadsCommand(BRIEF), "--entries=1001", "--format=csv");
    assertThat(outcome.column("workload"))
        .hasSize(14)
        .containsOnly(
            "get", "getAll", "get+put", "get+churn", "churn", "count", "addAll", "skewed");
    assertThat(outcome.column("to_fastest")).allMatch(ratio -> Double.parseDouble(ratio) >= 0);
  }

  @Test
  void eachMapIsFilledInAJvmOfItsOwn() {
    Outcome outcome =
        Outcome.of(
            new PausesCommand(), "--entries=500", "--threads=2", "--rounds=1", "--format=csv");
    assertThat(outcome.column("map")).containsExactly("tabhash", "jdk", "jctools", "bookkeeper");
    assertThat(outcome.column("p99_ns")).allMatch(nanos -> Long.parseLong(nanos) > 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--threads=0", "--threads=1000", "--entries=1", "--sections=3"})
  void badOptionsAreNamed(String option) {
    Outcome outcome = Outcome.of(new ThreadsCommand(BRIEF), option, "--entries=5000");
    assertThat(outcome.exitCode()).isEqualTo(2);
    assertThat(outcome.err()).contains(option.replace("=", " is "));
  }
}
