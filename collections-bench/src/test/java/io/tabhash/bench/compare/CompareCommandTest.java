package io.tabhash.bench.compare;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.Simd;
import io.tabhash.bench.cli.Outcome;
import io.tabhash.bench.experiments.report.Style;
import io.tabhash.bench.race.Rounds;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompareCommandTest {
  @TempDir Path dir;

  @Test
  void printsAndDrawsEveryMeasureForAUsersKeys() throws IOException {
    Path png = dir.resolve("result.png");
    String keys = file("id;side\n0;a\n-1;b\n;c\n0;d\n");
    Outcome outcome = compare("--keys", keys, "--column", "ID", "--chart", png.toString());
    assertThat(outcome.exitCode()).isZero();
    assertThat(outcome.err()).contains("skipped 1 empty cell");
    assertThat(outcome.out().lines()).allMatch(line -> line.length() <= 100);
    assertThat(outcome.out().replace('\n', ' '))
        .contains(Simd.describe(), "2 keys from \"=keys.csv\"", "may be chance")
        .containsSubsequence(
            "linear", "adaptive", "cuckoo", "fastutil", "HPPC", "Agrona", "HashMap", "ratio")
        .containsSubsequence(Stream.of(Measure.values()).map(measure -> measure.label).toList())
        .containsSubsequence("suits these keys", "Against fastutil", "fastest peer", "It loses");
    BufferedImage picture = ImageIO.read(png.toFile());
    int[] pixels =
        picture.getRGB(0, 0, picture.getWidth(), picture.getHeight(), null, 0, picture.getWidth());
    for (Color colour : Style.OUR_MAPS) {
      assertThat(IntStream.of(pixels).filter(rgb -> rgb == colour.getRGB()).count())
          .as("more dots than the legend's")
          .isGreaterThan(200);
    }
  }

  @Test
  void theDefaultKeysIncludeIdsThatCountUp() {
    Outcome keys = compare("--dry-run", "--format", "csv");
    assertThat(keys.column("distinct")).containsExactly("10000", "1000000", "300000", "100000");
    assertThat(
            Long.parseLong(keys.column("max").get(3)) - Long.parseLong(keys.column("min").get(3)))
        .isEqualTo(99_999);
  }

  @Test
  void csvHasARowForEachMeasureAndContender() {
    Outcome outcome = compare("--shape", "snowflake", "--size", "9k", "--format", "csv");
    assertThat(outcome.out())
        .startsWith(
            "keys,entries,measure,unit,contender,value,ratio,ratio_q1,ratio_q3,target,"
                + "ratio_to_single,jdk,path\n");
    assertThat(outcome.column("measure").stream().distinct().collect(joining(",")))
        .isEqualTo(
            "count program,toggle program,intern program,orders program,"
                + "fill,worst put,hit,miss,chained hit,single add,batch lookup,counting,churn,heap,off-heap");
    assertThat(outcome.column("keys")).hasSize(15 * 7).containsOnly("snowflake");
    var bytes = outcome.column("value").stream().skip(13 * 7).map(Double::valueOf).toList();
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
    "--chart=keys.csv, must end in .png",
    "--chart=nowhere/a.png, directory does not exist",
    "--chart=a.png --dry-run, nothing to draw",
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
