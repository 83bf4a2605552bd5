package io.tabhash.offheap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What happens to files in a {@link FileProcess} that dies, runs out of room, or has a rival. */
@Tag("once")
@Tag(TableType.TABULATED)
@Tag("slow")
class FileMishapTest {
  private final List<Process> started = new ArrayList<>();

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void writeTheFirstGeneration() throws IOException {
    file = folder.resolve("table");
    FileProcess.generation(1).writeTo(file);
  }

  @AfterEach
  void stopProcesses() throws InterruptedException {
    for (Process process : started) {
      process.destroyForcibly().waitFor();
    }
  }

  private Process start(String role, String... launcher) throws IOException {
    List<String> command = new ArrayList<>(List.of(launcher));
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx64m", "-XX:-UsePerfData", "-XX:-CreateCoredumpOnCrash"));
    command.add("--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED");
    if (role.equals("truncate") || role.equals("large")) {
      command.add("--add-modules=jdk.incubator.vector");
    }
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(FileProcess.class.getName(), role, file.toString()));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    started.add(process);
    return process;
  }

  private static void awaitReady(Process process) {
    assertThat(process.inputReader(UTF_8).lines().anyMatch("ready"::equals)).isTrue();
  }

  private static String outputOf(Process process) throws IOException {
    return new String(process.getInputStream().readAllBytes(), UTF_8);
  }

  private long wholeGeneration() throws IOException {
    try (var read = LongLongLinearMap.readFrom(file);
        var expected = FileProcess.generation(read.get(0))) {
      assertThat(read).isEqualTo(expected);
      return read.get(0);
    }
  }

  private long files() throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      return all.count();
    }
  }

  @Test
  void aWriterKilledAtAnyMomentLeavesAWholeFile() throws Exception {
    for (int millis : new int[] {0, 3, 11, 40}) {
      Process writer = start("rewrite");
      awaitReady(writer);
      Thread.sleep(millis);
      assertThat(wholeGeneration()).isGreaterThan(1);
      assertThat(writer.isAlive()).isTrue();
      writer.destroyForcibly().waitFor();

      assertThat(wholeGeneration()).isGreaterThan(1);
    }
  }

  @Test
  void theNextWriterDeletesADeadWritersDraftButNotALiveOnes() throws Exception {
    Process writer = start("stall");
    awaitReady(writer);
    assertThat(wholeGeneration()).isOne();
    FileProcess.generation(2).writeTo(file);
    assertThat(files()).isEqualTo(2);

    writer.destroyForcibly().waitFor();
    assertThat(wholeGeneration()).isEqualTo(2);
    FileProcess.generation(3).writeTo(file);
    assertThat(files()).isOne();
  }

  /** There a writer lists the whole folder only if it finds a flag, as this shows. */
  @Test
  void inALargeFolderOnlyADeadWritersFlagBringsASearch() throws Exception {

    for (int i = 0; i < 3000; i++) {
      Files.writeString(folder.resolve(String.format(".table.%016x.tabhash-tmp", i)), "a draft");
    }
    FileProcess.generation(2).writeTo(file);
    assertThat(files()).as("it has looked at few").isGreaterThan(2700);
    Process writer = start("stall");
    awaitReady(writer);
    writer.destroyForcibly().waitFor();
    FileProcess.generation(3).writeTo(file);
    assertThat(files()).isOne();
  }

  @Test
  void twoProcessesAndTheirThreadsReplaceOneFileWithoutAFailure() throws Exception {
    Process other = start("rewrite");
    awaitReady(other);
    Callable<Void> writer =
        () -> {
          try (var small = new LongLongLinearMap()) {
            small.put(1, 1);
            for (int round = 0; round < 300; round++) {
              small.writeTo(file);
            }
          }
          return null;
        };
    var second = new FutureTask<>(writer);
    new Thread(second).start();
    writer.call();
    second.get();

    assertThat(other.isAlive()).isTrue();
  }

  /** A limit on the size of files fails a write part-way as a full disk does, and needs no root. */
  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aFullDiskLeavesThePreviousFileAndNoDraft() throws Exception {
    Process writer = start("write", "sh", "-c", "ulimit -f 200 && exec \"$@\"", "sh");

    assertThat(outputOf(writer)).contains("java.io.IOException");
    assertThat(wholeGeneration()).isOne();
    assertThat(files()).isOne();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS) // which refuses to truncate a mapped file
  void truncatingAMappedFileDoesNotCrashTheJvm() throws Exception {
    Process reader = start("truncate");

    assertThat(outputOf(reader)).contains("java.lang.InternalError");
    assertThat(reader.waitFor()).isOne();
  }

  /** Needs 8 GiB of memory, 3 GiB of disk, and a few minutes. */
  @Test
  @EnabledIfSystemProperty(named = "tabhash.test.large", matches = "true")
  void filesPassTwoGibibytesInASmallHeap() throws Exception {
    Process process = start("large");

    assertThat(outputOf(process)).contains("snapshot: 2240000040 bytes", "dictionary: 24");
    assertThat(process.waitFor()).isZero();
  }
}
