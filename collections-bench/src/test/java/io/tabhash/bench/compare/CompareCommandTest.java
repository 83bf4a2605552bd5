package io.tabhash.bench.compare;

import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.Simd;
import io.tabhash.bench.cli.Outcome;
import io.tabhash.bench.race.Rounds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompareCommandTest {
  @TempDir Path dir;

  @Test
  void printsEveryMeasureForAUsersKeys() throws IOException {
    Outcome outcome = compare("--keys", file("id;side\n0;a\n-1;b\n;c\n0;d\n"), "--column", "ID");
    assertThat(outcome.exitCode()).isZero();
    assertThat(outcome.err()).contains("skipped 1 empty cell");
    assertThat(outcome.out())
        .contains(Simd.describe(), "keys =keys.csv, entries 2")
        .containsSubsequence(
            "linear", "adaptive", "cuckoo", "fastutil", "hppc", "agrona", "hashmap", "ratio")
        .containsSubsequence(
            "fill", "worst put", "hit", "miss", "chained hit", "single add", "batch lookup")
        .containsSubsequence("counting", "churn", "heap", "off-heap");
  }

  @Test
  void csvHasARowForEachMeasureAndContender() {
    Outcome outcome = compare("--shape", "snowflake", "--size", "9k", "--format", "csv");
    assertThat(outcome.column("keys")).hasSize(11 * 7).containsOnly("snowflake");
    var bytes = outcome.column("value").stream().skip(9 * 7).map(Double::valueOf).toList();
    assertThat(bytes.get(0)).as("our heap").isLessThan(3);
    assertThat(bytes.get(3)).as("fastutil's heap: 2^14 slots").isBetween(26.0, 33.0);
    assertThat(bytes.get(7)).as("our off-heap").isBetween(16.0, 30.0);
  }

  @Test
  void aDryRunSumsUp() throws IOException {
    assertThat(compare("--keys", file("7\n0x10\n7\n"), "--dry-run").out())
        .isEqualToIgnoringNewLines("3 keys, 2 distinct, min 7, max 16");
  }

  @ParameterizedTest
  @CsvSource({
    "--keys=nowhere.csv, no such file",
    "--column=id, needs --keys",
    "--keys=x --size=5, do not go with --keys",
    "--size=0, is not a count",
    "--size=21M, past the limit",
    "--size=20M, TABHASH_OPTS=-Xmx",
    "--shape=round, snowflake",
    "--rounds=0, choose 1 to",
  })
  void badInputGetsAMessageAndExitCode2(String args, String message) {
    Outcome outcome = compare(args.split(" ", -1));
    assertThat(outcome.exitCode()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).containsIgnoringCase(message).doesNotContain("\tat ");
  }

  private String file(String text) throws IOException {
    return Files.writeString(dir.resolve("=keys.csv"), text).toString();
  }

  private static Outcome compare(String... args) {
    return Outcome.of(new CompareCommand(new Rounds(1, 2048, Duration.ZERO)), args);
  }
}
