package io.tabhash.bench.kafka.local;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A temporary folder and the processes that work in it. Closing it, or Ctrl-C, removes both. */
public final class Workspace implements AutoCloseable {
  private final Path folder = Files.createTempDirectory("tabhash-kafka");
  private final List<Child> children = new ArrayList<>();
  private final Duration life;
  private boolean closed;

  /** Takes the time after which each process stops by itself. */
  public Workspace(Duration life) throws IOException {
    this.life = life;
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
  }

  /** {@return a new folder in it} */
  public Path newFolder() throws IOException {
    return Files.createTempDirectory(folder, "");
  }

  /** Runs a public main class in a JVM with these flags. */
  public synchronized Child start(List<String> flags, Class<?> main, Object... args)
      throws IOException {
    if (closed) {
      throw new IOException("the run has been stopped");
    }
    var child = new Child(folder, life, flags, main, Arrays.stream(args).map(a -> "" + a).toList());
    children.add(child);
    return child;
  }

  /** Deletes a folder, as far as it can: a client in this JVM may still be writing there. */
  public static void delete(Path path) {
    File[] inside = Files.isSymbolicLink(path) ? null : path.toFile().listFiles();
    if (inside != null) {
      Arrays.stream(inside).forEach(file -> delete(file.toPath()));
    }
    path.toFile().delete();
  }

  @Override
  public synchronized void close() {
    closed = true;
    children.forEach(Child::close);
    delete(folder);
  }
}
