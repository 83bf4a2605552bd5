package io.tabhash.bench.measure;

import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.bench.cli.Outcome;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each command fails if its contenders' answers differ. */
@Tag("slow")
class ObjectMeasurementsTest {
  @Test
  void allBooksEndWithTheSameVolume() {
    Outcome outcome =
        Outcome.of(new BookCommand(), "--orders=1k", "--events=5k", "--rounds=1", "--format=csv");
    assertThat(outcome.column("book"))
        .containsExactly("LongRecordMap", "HashMap", "LongRecordMap adaptive");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--hashing=tabulation", "--hashing=adaptive"})
  void allMapsOfObjectsGiveTheSameAnswers(String hashing) {
    Outcome outcome =
        Outcome.of(new ObjectsCommand(), hashing, "--entries=100", "--rounds=1", "--format=csv");
    assertThat(outcome.column("workload")).containsExactly("hit", "miss", "churn");
  }
}
