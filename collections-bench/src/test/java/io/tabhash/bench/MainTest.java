package io.tabhash.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.Simd;
import io.tabhash.bench.cli.Outcome;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Starts the command in a JVM that has no flags, as {@code java -jar} does. */
@Tag("slow")
class MainTest {
  @Test
  void reachesTheSimdPathWithoutFlags() throws Exception {
    String args = "measure scale --size=1 --rounds=1";
    Outcome outcome = withoutFlags("", args);
    assertThat(outcome.exitCode()).as(outcome.err()).isZero();
    assertThat(outcome.out()).contains(Simd.describe());
  }

  @Test
  void keepsStdinStdoutAndTheExitCode() throws Exception {
    assertThat(withoutFlags("5\n6\n", "compare --keys - --dry-run").out())
        .isEqualToIgnoringNewLines("2 keys, 2 distinct, min 5, max 6");
    Outcome bad = withoutFlags("5\nsix\n", "compare --keys - --dry-run");
    assertThat(bad.exitCode()).isEqualTo(2);
    assertThat(bad.err()).contains("stdin, line 2: \"six\" is not a number");
  }

  private static Outcome withoutFlags(String stdin, String args)
      throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    var command = new ArrayList<>(List.of(java, "-cp", System.getProperty("java.class.path")));
    command.add(Main.class.getName());
    command.addAll(List.of(args.split(" ", -1)));
    Process process = new ProcessBuilder(command).start();
    try (OutputStream in = process.getOutputStream()) {
      in.write(stdin.getBytes(UTF_8));
    }
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Outcome(process.waitFor(), out, err);
  }
}
