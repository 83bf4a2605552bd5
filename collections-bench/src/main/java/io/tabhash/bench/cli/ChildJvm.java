package io.tabhash.bench.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Starts another JVM like this one: the same JDK, class path and flags, and the flags that the
 * library needs. A child is stopped when its parent is.
 */
public final class ChildJvm {
  private static final String MARK = "tabhash.child";
  private static final List<String> PEER_FLAGS = peerFlags();
  private static final List<String> NATIVE_FLAGS = nativeFlags();

  /** The JVM flags that the library and the peers need, and a mark that they were given. */
  public static final List<String> LIBRARY_FLAGS =
      Stream.of(
              List.of(
                  "--add-modules=jdk.incubator.vector",
                  "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED",
                  "-D" + MARK + "=true"),
              NATIVE_FLAGS,
              PEER_FLAGS)
          .flatMap(List::stream)
          .toList();

  private ChildJvm() {}

  /** {@return whether this JVM lacks a flag of the library's that a child would have} */
  public static boolean isNeeded() {
    boolean vectors = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    boolean open = Object.class.getModule().isOpen("jdk.internal.misc", ChildJvm.class.getModule());
    boolean hasAll =
        vectors && open && inheritedFlags().containsAll(NATIVE_FLAGS) && PEER_FLAGS.isEmpty();
    return !hasAll && !Boolean.getBoolean(MARK);
  }

  /**
   * Runs a main class on this process's stdin, stdout and stderr, and returns its exit code.
   *
   * @param flags JVM flags that add to, or override, those of this JVM
   */
  public static int run(List<String> flags, Class<?> main, List<String> args)
      throws IOException, InterruptedException {
    return start(command(flags, main, args).inheritIO()).waitFor();
  }

  /**
   * Runs a main class and returns its stdout. Its stderr is shown only if it fails.
   *
   * @param flags JVM flags that add to, or override, those of this JVM
   * @throws RunException if its exit code is not 0
   */
  public static String output(List<String> flags, Class<?> main, List<String> args)
      throws IOException, InterruptedException {
    Path log = Files.createTempFile("tabhash", ".log");
    log.toFile().deleteOnExit();
    Process child = start(command(flags, main, args).redirectError(Redirect.to(log.toFile())));
    child.getOutputStream().close();
    String output = new String(child.getInputStream().readAllBytes(), UTF_8);
    if (child.waitFor() != 0) {
      String errors = new String(Files.readAllBytes(log), UTF_8);
      String run = main.getSimpleName() + " " + String.join(" ", args);
      throw new RunException(
          run + " ended with exit code " + child.exitValue() + ":\n" + (errors + output).strip());
    }
    return output;
  }

  /** {@return a running main class, whose stderr joins its stdout} */
  public static Process spawn(Class<?> main, List<String> args) throws IOException {
    return start(command(List.of(), main, args).redirectErrorStream(true));
  }

  /**
   * Runs a main class until it prints a line, and then kills it without warning.
   *
   * @throws RunException if it ends before that
   */
  public static void killOnceItSays(String line, Class<?> main, List<String> args)
      throws IOException, InterruptedException {
    Process child = spawn(main, args);
    List<String> before =
        child.inputReader().lines().takeWhile(said -> !said.equals(line)).toList();
    boolean alive = child.isAlive();
    child.destroyForcibly().waitFor();
    if (!alive) {
      throw new RunException(main.getSimpleName() + " ended early:\n" + String.join("\n", before));
    }
  }

  /** {@return the command for a JVM of this JDK and class path, with the given flags only} */
  public static ProcessBuilder plainCommand(List<String> flags, Class<?> main, List<String> args) {
    var command = new ArrayList<String>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(flags); // one of them may replace that class path
    command.add(main.getName());
    command.addAll(args);
    return new ProcessBuilder(command);
  }

  /** {@return this JVM's flags, but for a debugger's, whose port can be bound only once} */
  public static List<String> inheritedFlags() {
    return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(flag -> !flag.startsWith("-agentlib:jdwp"))
        .toList();
  }

  private static ProcessBuilder command(List<String> flags, Class<?> main, List<String> args) {
    var all = new ArrayList<>(LIBRARY_FLAGS);
    inheritedFlags().stream().filter(flag -> !LIBRARY_FLAGS.contains(flag)).forEach(all::add);
    all.addAll(flags);
    return plainCommand(all, main, args);
  }

  /** Native access gives our tables huge pages, so the peers' heap gets them too. */
  private static List<String> nativeFlags() {
    if (Runtime.version().feature() < 22) {
      return List.of();
    }
    String access = "--enable-native-access=ALL-UNNAMED";
    return hasHugePagesOnRequest()
        ? List.of(access, "-XX:+UseTransparentHugePages")
        : List.of(access);
  }

  private static boolean hasHugePagesOnRequest() {
    try {
      return Files.readString(Path.of("/sys/kernel/mm/transparent_hugepage/enabled"))
          .contains("[madvise]");
    } catch (IOException notLinux) {
      return false;
    }
  }

  /** A build profile that adds a peer lists that peer's flags in a resource. */
  private static List<String> peerFlags() {
    try (InputStream in = ChildJvm.class.getResourceAsStream("jvm.options")) {
      String text = in == null ? "" : new String(in.readAllBytes(), UTF_8);
      return text.lines().filter(line -> line.startsWith("-")).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Process start(ProcessBuilder command) throws IOException {
    Process child = command.start();
    Runtime.getRuntime().addShutdownHook(new Thread(child::destroy));
    return child;
  }
}
