package io.tabhash.offheap;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs a main class in a JVM of its own, with the checked mode off, as users run the library. */
public final class Fork {
  static final String OPENS = "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED";
  static final String VECTORS = "--add-modules=jdk.incubator.vector";

  /** Makes a first table wait for its vector code, so that a short program runs that code. */
  static final String AT_ONCE = "-Dtabhash.helpers=false";

  static final String NATIVE = "--enable-native-access=ALL-UNNAMED";
  static final String NO_UNSAFE = "-Dtabhash.unsafe=false";

  private Fork() {}

  /**
   * {@return the lines that it prints} It has this JVM's route and allocator, and is scalar unless
   * told.
   */
  public static List<String> run(Class<?> main, String... flags) {
    return runWithOnly(main, Stream.concat(route(), Stream.of(flags)).toList());
  }

  private static Stream<String> route() {
    return Stream.concat(
        Stream.of(OPENS),
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .filter(List.of(NATIVE, NO_UNSAFE)::contains));
  }

  /** {@return the flags that give a JVM the same SIMD or scalar path, and hash, as this one} */
  static Stream<String> samePath() {
    return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(
            flag ->
                flag.matches(
                    "--add-modules=.*|.*UseAVX.*|.*MaxVectorSize.*|.*IgnoreUnrecognized.*|.*test.hashing.*"));
  }

  static List<String> runWithOnly(Class<?> main, List<String> flags) {
    return output(System.getProperty("java.class.path"), main, flags).stream()
        .filter(line -> !line.matches("WARNING: .*|Picked up .*|.* VM warning: .*"))
        .toList();
  }

  /** {@return all that it prints, the JVM's warnings too} */
  static List<String> output(String classPath, Class<?> main, List<String> flags) {
    try {
      Process process = command(classPath, main, flags).start();
      List<String> lines = process.inputReader().lines().toList();
      assertThat(process.onExit().join().exitValue()).as("exit code after %s", lines).isZero();
      return lines;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** {@return the command for a JVM with this one's route, whose errors join its output} */
  public static ProcessBuilder command(Class<?> main, Object... arguments) {
    List<String> flags =
        Stream.concat(route(), Stream.of("-XX:+UseSerialGC", "-XX:-UsePerfData")).toList();
    ProcessBuilder command = command(System.getProperty("java.class.path"), main, flags);
    Stream.of(arguments).map(Object::toString).forEach(command.command()::add);
    return command;
  }

  private static ProcessBuilder command(String classPath, Class<?> main, List<String> flags) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(flags);
    command.addAll(List.of("-cp", classPath, main.getName()));
    return new ProcessBuilder(command).redirectErrorStream(true);
  }

  /** {@return a path of the jars or folders that hold these classes} */
  static String pathOf(Class<?>... classes) {
    return Stream.of(classes)
        .map(type -> type.getProtectionDomain().getCodeSource().getLocation().toString())
        .map(location -> Path.of(URI.create(location)).toString())
        .collect(joining(File.pathSeparator));
  }

  static long lastNumber(String line) {
    return Long.parseLong(line.substring(line.lastIndexOf(' ') + 1));
  }

  static long heapAllocatedBy(Runnable action) {
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    action.run();
    return threads.getCurrentThreadAllocatedBytes() - before;
  }
}
