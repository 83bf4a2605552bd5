package io.tabhash.bench.measure;

import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.bench.cli.Outcome;
import org.junit.jupiter.api.Test;

/** Each command fails if its contenders' answers differ. */
class ObjectMeasurementsTest {
  @Test
  void bothBooksEndWithTheSameVolume() {
    Outcome outcome =
        Outcome.of(new BookCommand(), "--orders=1k", "--events=5k", "--rounds=1", "--format=csv");
    assertThat(outcome.column("book")).containsExactly("LongRecordMap", "HashMap");
  }

  @Test
  void allMapsOfObjectsGiveTheSameAnswers() {
    Outcome outcome =
        Outcome.of(new ObjectsCommand(), "--entries=100", "--rounds=1", "--format=csv");
    assertThat(outcome.column("workload")).containsExactly("hit", "miss", "churn");
  }
}
