package io.tabhash.bench.sketch;

import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.bench.cli.Cli;
import io.tabhash.bench.keys.KeyShape;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class AccuracyCommandTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void everyShapeMatchesTheory() {
    assertThat(run("--size", "4096", "--k", "64", "--seeds", "300", "--format", "csv")).isZero();
    List<String[]> rows = out.toString().lines().skip(1).map(line -> line.split(",", -1)).toList();
    assertThat(rows).hasSameSizeAs(KeyShape.values());
    for (String[] row : rows) {
      assertThat(Double.parseDouble(row[1])).as("RSE of %s", row[0]).isBetween(10.0, 15.0);
      assertThat(Double.parseDouble(row[3])).as("coverage of %s", row[0]).isBetween(90.0, 99.5);
      assertThat(Double.parseDouble(row[6])).as("bottom-k z of %s", row[0]).isBetween(-4.0, 4.0);
      assertThat(Double.parseDouble(row[8])).as("MinHash z of %s", row[0]).isBetween(-4.0, 4.0);
    }
  }

  @Test
  void aValueOutOfRangeIsNamed() {
    assertThat(run("--k", "0")).isEqualTo(2);
    assertThat(err.toString()).contains("--k must be from 1 to 1048576");
  }

  private int run(String... args) {
    return Cli.commandLine(new AccuracyCommand())
        .setOut(new PrintWriter(out))
        .setErr(new PrintWriter(err))
        .execute(args);
  }
}
