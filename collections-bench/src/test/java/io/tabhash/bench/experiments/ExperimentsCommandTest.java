package io.tabhash.bench.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.bench.cli.Cli;
import io.tabhash.bench.experiments.results.Results;
import io.tabhash.bench.experiments.suite.Experiment;
import io.tabhash.bench.experiments.suite.Settings;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class ExperimentsCommandTest {
  private static final Settings SMALL = new Settings(1, true, 12);

  @TempDir Path directory;
  private final StringWriter errors = new StringWriter();

  @Test
  void everyExperimentReachesTheReportThroughItsFile() throws IOException {
    var output = new OutputDirectory(directory);
    for (Experiment experiment : Experiment.all()) {
      output.save(experiment, experiment.run(SMALL));
    }
    assertThat(run("--report-only")).isZero();
    assertThat(report()).doesNotContain("not run yet", "http", "<script");
    assertThat(Arrays.stream(report().split("<section ", -1)).skip(1))
        .hasSameSizeAs(Experiment.all())
        .allSatisfy(
            section -> assertThat(section).contains("<img ", "The paper", "Measured", "<td>"));
    assertThat(directory.resolve("charts/probing-seeds.png")).isNotEmptyFile();
  }

  @Test
  void aNamedRunAddsToTheResultsAlreadyThere() throws IOException {
    Files.writeString(directory.resolve("minwise.csv"), minwise(SMALL));
    assertThat(run("moments", "--quick", "--seed", "-3")).isZero();
    assertThat(report())
        .contains("minwise.csv: quick run, seed 1", "moments.csv: quick run, seed -3")
        .contains("Cuckoo hashing: not run yet");
  }

  @Test
  void countsDependOnTheSeedAlone() {
    String first = minwise(SMALL);
    assertThat(minwise(SMALL)).isEqualTo(first);
    assertThat(minwise(new Settings(2, true, 12)).replace("seed 2", "seed 1")).isNotEqualTo(first);
  }

  @Test
  void aFileSavedByASpreadsheetReadsTheSame() throws IOException {
    String csv = minwise(SMALL);
    Path file =
        Files.writeString(
            directory.resolve("saved.csv"), "\uFEFF" + csv.replace("\n", "\r\n") + "\r\n");
    assertThat(Results.read(file).toCsv()).isEqualTo(csv);
  }

  @Test
  void textFromAFileStaysText() throws IOException {
    Files.writeString(
        directory.resolve("minwise.csv"),
        minwise(SMALL).replace("quick run", "<b>run").replace("hypercubes", "<b>%s"));
    assertThat(run("--report-only")).isZero();
    assertThat(report()).contains("&lt;b&gt;run", "&lt;b&gt;%s").doesNotContain("<b>");
  }

  @Test
  void aDamagedFileIsNamedWithItsFault() throws IOException {
    String csv = minwise(SMALL);
    assertRefused("", "it has no rows");
    assertRefused(csv.replace(',', ';'), "it is not a table of the columns");
    assertRefused(csv.substring(0, csv.indexOf('\n') + 20), "it is not a table of the columns");
    assertRefused(csv.replaceFirst(",n,4,", ",n,four,"), "line 2 has no number as x");
    assertRefused(csv.replace("mixed", "other"), "some of its rows are missing");
  }

  @Test
  void badArgumentsAreRefusedBeforeAnythingRuns() throws IOException {
    assertThat(run("moments", "cukoo")).isEqualTo(2);
    assertThat(run("moments", "--report-only")).isEqualTo(2);
    assertThat(run("--report-only")).isEqualTo(2);
    assertThat(directory).isEmptyDirectory();
    directory = Files.createFile(directory.resolve("file"));
    assertThat(run()).isEqualTo(2);
    assertThat(errors.toString())
        .contains(
            "no experiment is called 'cukoo'", "takes no NAME", "holds no results", "in the way");
  }

  private void assertRefused(String csv, String fault) throws IOException {
    Files.writeString(directory.resolve("minwise.csv"), csv);
    errors.getBuffer().setLength(0);
    assertThat(run("--report-only")).isEqualTo(2);
    assertThat(errors.toString()).contains("minwise.csv", fault);
  }

  private static String minwise(Settings settings) {
    return Experiment.all().stream()
        .filter(each -> each.name().equals("minwise"))
        .findFirst()
        .orElseThrow()
        .run(settings)
        .toCsv();
  }

  private String report() throws IOException {
    return Files.readString(directory.resolve("report.html")).replaceAll("base64,[^\"]+", "");
  }

  private int run(String... arguments) {
    String[] all =
        Stream.concat(Stream.of(arguments), Stream.of("--out=" + directory)).toArray(String[]::new);
    return Cli.commandLine(new ExperimentsCommand())
        .setOut(new PrintWriter(new StringWriter()))
        .setErr(new PrintWriter(errors))
        .execute(all);
  }
}
