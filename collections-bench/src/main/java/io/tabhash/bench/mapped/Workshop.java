package io.tabhash.bench.mapped;

import io.tabhash.bench.race.FileContender;
import io.tabhash.bench.race.KeyPool;
import io.tabhash.bench.race.Subject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A folder for the files of one measurement, which go when it ends or is interrupted. */
final class Workshop implements AutoCloseable {
  private final Path folder;
  private final List<Path> files = new ArrayList<>();

  Workshop(Path parent) throws IOException {
    folder = Files.createTempDirectory(parent, "tabhash");
    folder.toFile().deleteOnExit();
  }

  /** {@return a name that no file has yet} */
  Path newFile() {
    Path file = folder.resolve(files.size() + ".map");
    file.toFile().deleteOnExit();
    files.add(file);
    return file;
  }

  /** {@return a closed file with the pool's keys} */
  Path filledBy(FileContender contender, KeyPool pool) {
    Path file = newFile();
    try (Subject subject = contender.open(file, pool.size(), /* afterKill= */ false)) {
      pool.filling(0).forEach(subject::put);
    }
    return file;
  }

  /** What a peer still has mapped cannot be deleted everywhere. It gets another try at the exit. */
  @Override
  public void close() {
    files.forEach(file -> file.toFile().delete());
    folder.toFile().delete();
  }
}
