package io.tabhash.bench.jmh;

import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.bench.cli.ChildJvm;
import io.tabhash.bench.cli.Cli;
import io.tabhash.bench.cli.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jmh.runner.options.Options;

class BenchCommandTest {
  @Test
  void quickAloneRunsTheGrid() {
    assertThat(options("--quick").getIncludes()).containsExactly("TableGrid");
  }

  @Test
  void jmhOptionsPassThroughAndWinOverThePreset() {
    Options options =
        options("Shapes", "-wi", "7", "--quick", "-p", "shape=dense", "-jvmArgs", "-Xmx1g");
    assertThat(options.getIncludes()).containsExactly("Shapes");
    assertThat(options.getWarmupIterations().get()).isEqualTo(7);
    assertThat(options.getParameter("shape").get()).containsExactly("dense");
    assertThat(options.getJvmArgs().get()).containsAll(ChildJvm.LIBRARY_FLAGS).contains("-Xmx1g");
  }

  @ParameterizedTest
  @ValueSource(strings = {"(", "-nonsense"})
  void badArgumentsGetExitCode2(String argument) {
    Outcome outcome = Outcome.of(new BenchCommand(), argument);
    assertThat(outcome.exitCode()).isEqualTo(2);
    assertThat(outcome.err()).startsWith("tabhash: ").doesNotContain("\tat ");
  }

  private static Options options(String... args) {
    var command = new BenchCommand();
    Cli.commandLine(command).parseArgs(args);
    return command.options(command.parse());
  }
}
