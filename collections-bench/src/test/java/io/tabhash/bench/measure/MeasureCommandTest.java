package io.tabhash.bench.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tabhash.bench.cli.Outcome;
import io.tabhash.bench.keys.KeyShape;
import io.tabhash.bench.race.Build;
import io.tabhash.bench.race.Contender;
import io.tabhash.bench.race.Rounds;
import io.tabhash.bench.race.Sizing;
import io.tabhash.bench.race.TableType;
import io.tabhash.bench.race.Workload;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs each measurement on a tiny setting, and checks what it reports, never how fast. */
@Tag("slow")
class MeasureCommandTest {
  private static final Rounds SHORT = new Rounds(1, 2048, Duration.ZERO);

  @Test
  void theRaceCoversEveryCombinationAndCanBeDrawn(@TempDir Path dir) throws IOException {
    Outcome race =
        csv(new RaceCommand(SHORT), "--slots=2^8 --type=long-long,long-set --load=.4,.7");
    assertThat(race.column("ratio")).hasSize((7 + 4) * 2 * 7).doesNotContain("");
    Path file = Files.writeString(dir.resolve("race.csv"), race.out());
    Path png = dir.resolve("race.png");
    assertThat(Outcome.of(new ChartCommand(), file.toString(), "--out=" + png).err()).isEmpty();
    assertThat(ImageIO.read(png.toFile()).getHeight()).isGreaterThan(20 * 30);
  }

  @Test
  void everyProgramRunsOnEveryContenderWithTheSameOutcome() {
    Outcome race = csv(new ProgramsCommand(SHORT), "--size=1,70000 --events=5000 --shape=dense");
    assertThat(race.column("program")).containsOnly("count", "toggle", "intern", "orders");
    assertThat(race.column("contender")).containsSequence("linear-ahead", "hppc-ahead");
    assertThat(race.column("ratio")).hasSize(2 * 4 * 6).doesNotContain("");
  }

  @ParameterizedTest
  @CsvSource({
    "--size=30M, limit of 20000000 keys",
    "--events=100M, limit of 60000000",
    "--program=sort, --program"
  })
  void theProgramsRefuseBadOptions(String arg, String message) {
    Outcome outcome = Outcome.of(new ProgramsCommand(SHORT), arg);
    assertThat(outcome.exitCode()).isEqualTo(2);
    assertThat(outcome.err()).contains(message);
  }

  @Test
  void batchesRaceAgainstOurOwnSingleCalls() {
    Outcome race = csv(new RaceCommand(SHORT), "--slots=2^8 --batch=8 --contender=linear --mixed");
    assertThat(race.column("workload")).containsOnly("getAll 8", "addAll 8");
    assertThat(race.column("contender")).containsSequence("linear", "linear-single");
    assertThat(race.column("ratio_to_single").get(0)).isNotEmpty();
  }

  @Test
  void anotherBuildRacesBesideThisOne(@TempDir Path dir) throws IOException {
    Path jar = dir.resolve("tabhash.jar");
    packLibrary(jar);
    String[] args = {"--slots=2^8", "--contender=linear", "--format=csv", "--baseline=" + jar};
    Outcome race = Outcome.of(new RaceCommand(SHORT), args);
    assertThat(race.column("contender")).containsSequence("linear", "linear-baseline");
    assertThat(race.column("ratio_to_baseline").get(0)).isNotEmpty();

    try (FileSystem zip = FileSystems.newFileSystem(jar)) {
      Files.delete(zip.getPath("io/tabhash/TableConfig.class"));
    }
    assertThatThrownBy(
            () ->
                Build.in(jar)
                    .create(Contender.LINEAR_BASELINE, TableType.LONG_LONG, Sizing.UNKNOWN))
        .as("its classes come from the jar alone")
        .isInstanceOf(NoClassDefFoundError.class);
  }

  private static void packLibrary(Path jar) {
    var args = new ArrayList<>(List.of("cf", jar.toString()));
    for (String module : List.of("core", "offheap")) {
      args.addAll(List.of("-C", "../collections-" + module + "/target/classes", "io"));
    }
    ToolProvider tool = ToolProvider.findFirst("jar").orElseThrow();
    assertThat(tool.run(System.out, System.err, args.toArray(String[]::new))).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "--slots=1000, power of two",
    "--load=0.95, choose 0.1 to",
    "--load=NaN, choose 0.1 to",
    "--batch=0, choose 1 to 1024",
    "--type=int-int --shape=snowflake, do not fit an int",
    "--type=long-set --workload=addAll, a set has no values",
    "--slots=2^29, MiB of heap",
    "--slots=2^8 --baseline=none.jar, there is no file none.jar",
    "--slots=2^8 --baseline=pom.xml, is not a tabhash.jar",
    "--slots=2^8 --baseline=pom.xml --mixed, this build alone",
    "--slots=2^8 --contender=linear-baseline, --baseline JAR",
  })
  void theRaceRefusesBadOptions(String args, String message) {
    Outcome outcome = Outcome.of(new RaceCommand(SHORT), args.split(" ", -1));
    assertThat(outcome.exitCode()).isEqualTo(2);
    assertThat(outcome.err()).contains(message);
  }

  @Test
  void onlyScriptsGetTheTargetField() {
    String cell = "--slots=2^14 --workload=hit --contender=linear,hppc";
    assertThat(csv(new RaceCommand(SHORT), cell).column("target").get(0)).isNotEmpty();
    assertThat(Outcome.of(new RaceCommand(SHORT), cell.split(" ", -1)).out())
        .contains("linear ratio")
        .doesNotContain("target", " met", " short");
  }

  @Test
  void targetsDependOnThePathAndTheJdk() {
    var usual = new Setting(TableType.LONG_LONG, KeyShape.RANDOM, 1 << 20, 0.55);
    var dense = new Setting(TableType.LONG_LONG, KeyShape.RANDOM, 1 << 24, 0.72);
    assertThat(new Targets(true, 25).of(usual, Workload.GET_ALL, 1024))
        .isEqualTo(Map.of(Contender.LINEAR, 2.0));
    assertThat(new Targets(true, 17).of(usual, Workload.GET_ALL, 1024)).containsValue(1.6);
    assertThat(new Targets(false, 25).of(usual, Workload.GET_ALL, 1024)).containsValue(0.5);
    assertThat(new Targets(true, 25).of(usual, Workload.GET_ALL, 8)).isEmpty();
    assertThat(new Targets(true, 25).of(dense, Workload.MISS, 1024))
        .isEqualTo(Map.of(Contender.CUCKOO, 2.0));
  }

  @Test
  void shapesHaveAColumnEach() {
    Outcome shapes = csv(new ShapesCommand(SHORT), "--slots=2^8 --workload=hit");
    assertThat(shapes.column("contender")).containsExactly("linear", "adaptive", "cuckoo");
    assertThat(shapes.column("hypercube")).doesNotContain("");
  }

  @Test
  void growthIsShownBesideAnIdleLoop() {
    Outcome growth = csv(new GrowthCommand(SHORT), "--size=5000 --contender=linear,hppc");
    assertThat(growth.column("contender")).containsExactly("linear", "hppc", "idle");
    assertThat(growth.column("worst")).isEqualTo(growth.column("max"));
  }

  @Test
  void aMoveIsCaughtAtDistinctStages() {
    List<String> entries = csv(new MoveCommand(SHORT), "--size=20000").column("entries");
    assertThat(entries.subList(0, 9)).doesNotHaveDuplicates().startsWith("24576");
  }

  @Test
  void eachSliceIsSetAgainstRemoveIf() {
    Outcome sweep = csv(new SweepCommand(SHORT), "--slots=2^10 --slice=7,256");
    assertThat(sweep.column("relative")).hasSize(3 * 2 * 2).doesNotContain("");
    assertThat(Outcome.of(new SweepCommand(SHORT), "--contender=hppc").err()).contains("only our");
    assertThat(Outcome.of(new SweepCommand(SHORT), "--slice=0").exitCode()).isEqualTo(2);
  }

  @Test
  void ourCopiesRunWithEqualSeedsToo() {
    assertThat(csv(new CopyCommand(SHORT), "--size=3000 --contender=linear,hppc").column("seeds"))
        .containsExactly("default", "equal", "copied", "default");
  }

  @Test
  void cloneRacesThoseThatCanCopy() {
    assertThat(csv(new CloneCommand(SHORT), "--size=10,3000").column("ratio"))
        .hasSize(2 * 4)
        .doesNotContain("");
    assertThat(Outcome.of(new CloneCommand(SHORT), "--size=10", "--contender=agrona").err())
        .contains("a call that copies");
  }

  @Test
  void agronaSitsOutARaceOfDoubles() {
    String race = "--type=long-double --slots=2^10 --workload=hit";
    assertThat(csv(new RaceCommand(SHORT), race).column("contender"))
        .contains("linear", "fastutil")
        .doesNotContain("agrona");
    assertThat(Outcome.of(new RaceCommand(SHORT), (race + " --contender=agrona").split(" ")).err())
        .contains("agrona has no long-double map");
  }

  @Test
  void scaleWeighsEachSize() {
    assertThat(csv(new ScaleCommand(SHORT), "--size=70k,150k").column("bytes_per_entry"))
        .hasSize(2)
        .allSatisfy(bytes -> assertThat(Double.parseDouble(bytes)).isBetween(16.0, 50.0));
  }

  @Test
  void aColdJvmCountsAllocation() {
    Outcome cold = csv(new ColdCommand(), "--rounds=1 --workload=addAll --contender=hashmap");
    assertThat(Long.parseLong(cold.column("first_bytes").get(0))).isGreaterThan(16L * 100_000);
  }

  @Test
  void aJvmsLifeIsFollowedOnBothPaths() {
    Outcome life = csv(new LifeCommand(), "--rounds=1 --windows=2 --call=doubles,getAll");
    assertThat(life.column("call")).containsExactly("getAll", "getAll", "doubles", "doubles");
    assertThat(life.column("path")).containsExactly("simd", "scalar", "simd", "scalar");
    assertThat(life.column("worst")).doesNotContain("");
  }

  private static Outcome csv(Object command, String args) {
    Outcome outcome = Outcome.of(command, (args + " --format=csv").split(" ", -1));
    assertThat(outcome.err()).isEmpty();
    return outcome;
  }
}
