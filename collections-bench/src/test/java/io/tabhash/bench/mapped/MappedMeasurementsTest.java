package io.tabhash.bench.mapped;

import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.bench.cli.Outcome;
import io.tabhash.bench.race.Rounds;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each measurement of maps in files runs, and leaves no file behind. */
@Tag("slow")
class MappedMeasurementsTest {
  private static final Rounds SHORT = new Rounds(1, 2048, Duration.ZERO);

  @TempDir Path folder;

  private Outcome run(FileMeasurement command) {
    Outcome outcome = Outcome.of(command, "--size=3000", "--folder=" + folder, "--format=csv");
    assertThat(outcome.exitCode()).as(outcome.err()).isZero();
    assertThat(folder).isEmptyDirectory();
    return outcome;
  }

  @Test
  void allMapsGiveTheSameAnswersToEachCall() {
    Outcome calls = run(new CallsCommand(SHORT));
    assertThat(calls.column("call")).contains("get", "put", "count", "churn");
    assertThat(calls.column("contender"))
        .startsWith("mapped", "reader", "buffer", "records", "linear");
    assertThat(calls.column("to_linear")).doesNotContain("");
  }

  @Test
  void putsAreTimedBesideAWriteBackAndAReader() {
    Outcome puts = run(new PutsCommand(SHORT));
    assertThat(puts.column("beside")).containsOnly("nothing", "write-back", "reader");
    assertThat(puts.column("worst")).allMatch(nanos -> Long.parseLong(nanos) > 0);
  }

  @Test
  void openingIsTimedAfterACloseAndAfterAKill() {
    Outcome open = run(new OpenCommand(SHORT));
    assertThat(open.column("after")).startsWith("close", "kill");
    assertThat(open.column("later_ms")).doesNotContain("");
  }

  @Test
  void aBadFolderOrSizeIsRefused() {
    assertThat(Outcome.of(new CallsCommand(), "--folder=" + folder.resolve("none")).err())
        .contains("is no folder");
    assertThat(Outcome.of(new OpenCommand(), "--size=51M").err()).contains("at most");
  }
}
