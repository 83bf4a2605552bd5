package io.tabhash.bench.kafka.local;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tabhash.bench.cli.ChildJvm;
import io.tabhash.bench.cli.RunException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/**
 * Another JVM on this class path, with none of the library's flags, that runs beside this one. Its
 * output goes to files, so that it never blocks, and a {@link Lifeline} ends it if nobody else
 * does.
 */
public final class Child implements AutoCloseable {
  private static final int LOG_LINES = 40;

  private final String name;
  private final Path output;
  private final Path log;
  private final Process process;

  Child(Path folder, Duration life, List<String> flags, Class<?> main, List<String> args)
      throws IOException {
    name = main.getSimpleName();
    output = Files.createTempFile(folder, name, ".out");
    log = Files.createTempFile(folder, name, ".log");
    var allFlags = new ArrayList<String>();
    allFlags.add("-Djava.io.tmpdir=" + folder);
    allFlags.add("-Dorg.slf4j.simpleLogger.defaultLogLevel=warn");
    allFlags.addAll(flags);
    var allArgs = new ArrayList<>(List.of("" + life.toSeconds(), main.getName()));
    allArgs.addAll(args);
    ProcessBuilder builder = ChildJvm.plainCommand(allFlags, Lifeline.class, allArgs);
    process = builder.redirectOutput(output.toFile()).redirectError(log.toFile()).start();
  }

  /** {@return its process} */
  public ProcessHandle handle() {
    return process.toHandle();
  }

  /**
   * Waits until the last figures that it has printed pass a test, and returns them.
   *
   * @param what the awaited state, as in "the child has not ..."
   * @throws RunException if it ends first, or the time is up
   */
  public Figures await(String what, Duration limit, Predicate<Figures> test)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    while (true) {
      boolean hopeless = !process.isAlive() || System.nanoTime() - start > limit.toNanos();
      Optional<Figures> last = lastFigures();
      if (last.filter(test).isPresent()) {
        return last.orElseThrow();
      }
      if (hopeless) {
        throw failure("has not " + what + last.map(f -> ", at " + f).orElse(""));
      }
      Thread.sleep(100);
    }
  }

  /**
   * Waits for its end, and returns the last figures that it printed.
   *
   * @throws RunException if it fails, or the time is up
   */
  public Figures result(Duration limit) throws IOException, InterruptedException {
    if (!process.waitFor(limit.toSeconds(), TimeUnit.SECONDS) || process.exitValue() != 0) {
      throw failure("has not finished");
    }
    return await("reported", Duration.ZERO, figures -> true);
  }

  /** The text after the last line break may be half a line. */
  private Optional<Figures> lastFigures() throws IOException {
    String text = read(output);
    return text.substring(0, text.lastIndexOf('\n') + 1)
        .lines()
        .flatMap(line -> Figures.parse(line).stream())
        .reduce((earlier, later) -> later);
  }

  private RunException failure(String what) throws IOException {
    List<String> lines = read(log).lines().filter(l -> !l.startsWith("\tat ")).toList();
    String tail =
        String.join("\n", lines.subList(Math.max(0, lines.size() - LOG_LINES), lines.size()));
    String state = process.isAlive() ? "time is up" : "exit code is " + process.exitValue();
    return new RunException("%s %s, and its %s:%n%s".formatted(name, what, state, tail.strip()));
  }

  private static String read(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8);
  }

  /** Kills it, with no chance to clean up. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().orTimeout(1, TimeUnit.MINUTES).join();
  }
}
