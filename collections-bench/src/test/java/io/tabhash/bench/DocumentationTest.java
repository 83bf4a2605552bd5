package io.tabhash.bench;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles and runs every {@code java} block of README.md and docs/*.md, with assertions on, in a
 * scratch directory. A block is a whole class with a {@code main}, or statements, which may start
 * with imports beyond those implied here. Errors name the page and its line. The page on Kafka,
 * which is not on this class path, has a test in collections-kafka-bench.
 */
@Tag("slow")
class DocumentationTest {
  private static final Path ROOT = Path.of("..");
  private static final String CLASS_PATH = System.getProperty("java.class.path");
  private static final Pattern BLOCK = Pattern.compile("(?ms)^ *```java\\s*?\\n(.*?)^ *```");
  private static final Pattern IMPORT = Pattern.compile("(?m)^ *import [^;]+;");
  private static final Pattern CLASS = Pattern.compile("(?m)^(?:public )?(?:final )?class (\\w+)");
  private static final String IMPLIED =
      Stream.of(
              "io.tabhash.*",
              "io.tabhash.hash.*",
              "io.tabhash.offheap.*",
              "io.tabhash.random.*",
              "io.tabhash.sketch.*",
              "java.nio.file.*",
              "java.util.*",
              "java.util.function.*",
              "java.util.random.*",
              "java.util.stream.*",
              "org.agrona.*",
              "org.agrona.concurrent.UnsafeBuffer")
          .map(name -> "import " + name + ";")
          .collect(joining());

  @TempDir Path folder;

  /** A block as a class in a package named after its page, on the lines that it has there. */
  private record Snippet(String packageName, String className, String body) {
    static Snippet of(Path page, int line, String code) {
      String name = page.getFileName().toString().replaceAll("\\W", "_") + "_line" + line;
      String padding = "\n".repeat(line - 1);
      Matcher whole = CLASS.matcher(code);
      if (code.contains("static void main(") && whole.find()) {
        return new Snippet(name, whole.group(1), padding + code);
      }
      String imports = IMPORT.matcher(code).results().map(r -> r.group()).collect(joining());
      String start = "class Block { public static void main(String[] args) throws Exception {";
      String statements = IMPORT.matcher(code).replaceAll("");
      return new Snippet(name, "Block", IMPLIED + imports + start + padding + statements + "}}");
    }

    Path writeIn(Path folder) throws IOException {
      Path directory = Files.createDirectories(folder.resolve(packageName));
      String source = "package " + packageName + ";" + body;
      return Files.writeString(directory.resolve(className + ".java"), source);
    }
  }

  @Test
  void everyJavaBlockCompilesAndRuns() throws IOException, InterruptedException {
    List<Snippet> snippets = new ArrayList<>();
    for (Path page : pages()) {
      String text = Files.readString(page);
      for (Matcher block = BLOCK.matcher(text); block.find(); ) {
        int line = (int) text.substring(0, block.start(1)).lines().count() + 1;
        snippets.add(Snippet.of(page, line, block.group(1)));
      }
    }
    assertThat(snippets).isNotEmpty();
    compile(snippets);
    run(snippets);
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      Stream<Path> pages =
          docs.filter(file -> file.toString().endsWith(".md") && !file.endsWith("kafka.md"))
              .sorted();
      return Stream.concat(Stream.of(ROOT.resolve("README.md")), pages).toList();
    }
  }

  private void compile(List<Snippet> snippets) throws IOException {
    var args = new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-cp", CLASS_PATH));
    for (Snippet snippet : snippets) {
      args.add(snippet.writeIn(folder).toString());
    }
    var log = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler().run(null, log, log, args.toArray(String[]::new));
    assertThat(status).withFailMessage(() -> log.toString(StandardCharsets.UTF_8)).isZero();
  }

  private void run(List<Snippet> snippets) throws IOException, InterruptedException {
    var command = new ArrayList<String>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-ea", "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED"));
    command.addAll(List.of("--add-modules=jdk.incubator.vector", "-cp"));
    command.addAll(List.of(folder + File.pathSeparator + CLASS_PATH, Runner.class.getName()));
    snippets.forEach(snippet -> command.add(snippet.packageName + "." + snippet.className));
    Path log = folder.resolve("output.log");
    Process child =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(child.waitFor(10, TimeUnit.MINUTES)).as("the blocks end").isTrue();
      assertThat(child.exitValue()).withFailMessage("%s", Files.readString(log)).isZero();
    } finally {
      child.destroyForcibly();
    }
  }

  /** Runs each named class in turn, and fails at the end if any did. */
  static final class Runner {
    private Runner() {}

    public static void main(String[] classes) throws ReflectiveOperationException {
      var failure = new AssertionError("a block failed");
      for (String name : classes) {
        var main = Class.forName(name).getMethod("main", String[].class);
        main.setAccessible(true);
        try {
          main.invoke(null, (Object) new String[0]);
        } catch (InvocationTargetException e) {
          failure.addSuppressed(e.getCause());
        }
      }
      if (failure.getSuppressed().length > 0) {
        throw failure;
      }
    }
  }
}
