package io.tabhash.bench.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.Jazzer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs Jazzer on every {@link Reader}, in a JVM of its own. By default that is a short seeded run;
 * {@code -Dfuzz.runs=500000 -Dfuzz.seed=2} searches further, and {@code -Dfuzz.reader=KEY_FILE} in
 * one reader only. After a finding, the folder that the failure names holds the input.
 */
@DisabledOnOs(OS.WINDOWS) // which cannot delete a mapped file
@Tag("slow")
class FuzzTest {
  private static final int RUNS = Integer.getInteger("fuzz.runs", 4000);
  private static final int SEED = Integer.getInteger("fuzz.seed", 1);

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @Test
  void everyReaderRefusesAnInputOrYieldsSomethingThatWorks() throws Exception {
    writeCorpus(Files.createDirectory(folder.resolve("corpus")));

    Process jazzer =
        new ProcessBuilder(command()).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(jazzer.getInputStream().readAllBytes(), UTF_8);
    System.out.println(output);

    String end = output.substring(Math.max(0, output.length() - 6000));
    assertThat(jazzer.waitFor()).as("in %s:%n%s", folder, end).isZero();
    assertThat(output).contains("Done " + RUNS + " runs");
    if (FuzzTarget.chosen().length > 1) {
      assertThat(output)
          .contains(
              "Instrumented io.tabhash.offheap.file.Header",
              "Instrumented io.tabhash.offheap.serial.SerialSettings",
              "Instrumented io.tabhash.offheap.mapped.Salvage",
              "Instrumented io.tabhash.bench.keys.JsonRows");
    }
  }

  private void writeCorpus(Path corpus) throws IOException {
    Reader[] readers = FuzzTarget.chosen();
    for (int index = 0; index < readers.length; index++) {
      List<byte[]> samples = readers[index].samples(folder.resolve("sample"));
      for (int variant = 0; variant < samples.size(); variant++) {
        ByteBuffer input = ByteBuffer.allocate(2 + samples.get(variant).length);
        input.put((byte) index).put((byte) variant).put(samples.get(variant));
        Files.write(corpus.resolve(readers[index] + "-" + variant), input.array());
      }
    }
  }

  private static List<String> command() {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx256m", "-XX:TieredStopAtLevel=1", "-Dtabhash.checked=true"));
    command.add("-Dfuzz.reader=" + System.getProperty("fuzz.reader", ""));
    command.add("-XX:+IgnoreUnrecognizedVMOptions");
    command.add("-XX:+EnableDynamicAgentLoading");
    command.add("--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED");
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Jazzer.class.getName()));
    command.add("--target_class=" + FuzzTarget.class.getName());
    command.add("--instrumentation_includes=io.tabhash.**:de.siegmar.**");
    command.add("--custom_hook_includes=io.tabhash.**:de.siegmar.**");
    command.addAll(List.of("-seed=" + SEED, "-runs=" + RUNS, "-max_len=1024", "corpus"));
    return command;
  }
}
