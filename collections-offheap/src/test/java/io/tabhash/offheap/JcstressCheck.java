package io.tabhash.offheap;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Runs the races of {@code concurrent.Jcstress}. Its name keeps it out of the usual tests. */
class JcstressCheck {
  private static final Path FOLDER = Path.of("target", "jcstress");

  @Test
  void theMapPasses() throws Exception {
    assertThat(run("Jcstress.(?!Broken)", "map"))
        .contains("Failed tests: No matches.", "Error tests: No matches.")
        .containsPattern("All remaining tests: [1-9]\\d* matching");
  }

  @Test
  void itsBrokenVariantsDoNot() throws Exception {
    assertThat(run("Jcstress.Broken", "broken"))
        .contains("Failed tests: 2 matching test results.", "Error tests: No matches.");
  }

  /** {@return the summary} */
  private static String run(String tests, String name) throws IOException, InterruptedException {
    Path log = Files.createDirectories(FOLDER).resolve(name + ".log");
    List<String> command =
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            System.getProperty("java.class.path"),
            "org.openjdk.jcstress.Main",
            "-t=" + tests,
            "-r=" + name,
            "-m=quick",
            "-sc=false",
            "-time=" + Integer.getInteger("tabhash.test.millis", 1000),
            "-jvmArgs=" + Fork.OPENS + " " + Fork.VECTORS + " " + Fork.AT_ONCE);
    new ProcessBuilder(command)
        .directory(FOLDER.toFile())
        .redirectErrorStream(true)
        .redirectOutput(log.toFile())
        .start()
        .waitFor();
    String output = Files.readString(log);
    assertThat(output).contains("RUN RESULTS:");
    System.out.println("jcstress wrote " + log.toAbsolutePath());
    return output.substring(output.indexOf("RUN RESULTS:"));
  }
}
