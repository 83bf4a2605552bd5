package io.tabhash.generator;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes the variants of every master under one source root. */
public final class Generator {
  private Generator() {}

  /**
   * Takes the output folder, the source root that holds the masters, and then any further source
   * roots whose classes the masters name.
   */
  public static void main(String[] args) throws IOException {
    Map<String, String> packages = new HashMap<>();
    for (int i = 1; i < args.length; i++) {
      packages.putAll(packagesIn(Path.of(args[i])));
    }
    Path output = Path.of(args[0]);
    write(output, derive(Path.of(args[1]), output, packages));
  }

  /** {@return the package of each class under a root, and of each of its variants} */
  private static Map<String, String> packagesIn(Path root) throws IOException {
    Map<String, String> packages = new HashMap<>();
    for (Path file : sources(root)) {
      String folder = root.relativize(file.getParent()).toString();
      String name = folder.replace(root.getFileSystem().getSeparator(), ".");
      packages.put(className(file), name);
      for (Variant variant : Variant.declaredBy(Files.readString(file))) {
        packages.put(variant.rename(className(file)), name);
      }
    }
    return packages;
  }

  private static Map<Path, String> derive(Path root, Path output, Map<String, String> packages)
      throws IOException {
    Map<Path, String> derived = new HashMap<>();
    for (Path file : sources(root)) {
      String source = Files.readString(file);
      String notice = "/* Generated from " + className(file) + "; edit that. */ ";
      for (Variant variant : Variant.declaredBy(source)) {
        String name = variant.rename(className(file)) + ".java";
        Path target = output.resolve(root.relativize(file)).resolveSibling(name);
        try {
          derived.put(target, notice + new Rewriter(variant, packages).rewrite(source));
        } catch (IllegalArgumentException e) {
          throw new IllegalArgumentException(file.getFileName() + ": " + e.getMessage(), e);
        }
      }
    }
    return derived;
  }

  /** Leaves unchanged files alone, so that they are not compiled again, and drops stale ones. */
  private static void write(Path output, Map<Path, String> derived) throws IOException {
    for (Path file : sources(Files.createDirectories(output))) {
      if (!Files.readString(file).equals(derived.get(file))) {
        Files.delete(file);
      }
    }
    for (Map.Entry<Path, String> file : derived.entrySet()) {
      if (!Files.exists(file.getKey())) {
        Files.createDirectories(file.getKey().getParent());
        Files.writeString(file.getKey(), file.getValue());
      }
    }
  }

  private static List<Path> sources(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      return files.filter(file -> file.toString().endsWith(".java")).toList();
    }
  }

  private static String className(Path file) {
    return file.getFileName().toString().replace(".java", "");
  }
}
