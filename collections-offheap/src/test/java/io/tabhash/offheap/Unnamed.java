package io.tabhash.offheap;

import io.tabhash.TableConfig;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Mapped maps whose files are deleted at once, so that a test has nothing to clean up. */
public final class Unnamed {
  /** Forcing a file there costs nothing. */
  private static final Path SHARED_MEMORY = Path.of("/dev/shm");

  private Unnamed() {}

  /** Opens a map in a file. */
  public interface Opener<T> {
    T open(Path file) throws IOException;
  }

  public static LongLongMappedMap longs(TableConfig config) {
    return in(file -> LongLongMappedMap.open(file, config));
  }

  public static LongRecordMappedMap records(int recordBytes, TableConfig config) {
    return in(file -> LongRecordMappedMap.open(file, recordBytes, config));
  }

  public static <T> T in(Opener<T> opener) {
    try {
      Path file = Files.createTempFile(folder(), "tabhash", ".map");
      try {
        return opener.open(file);
      } finally {
        if (!file.toFile().delete()) { // as on Windows
          file.toFile().deleteOnExit();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path folder() {
    boolean roomy = SHARED_MEMORY.toFile().getUsableSpace() > 1 << 30;
    return roomy && Files.isWritable(SHARED_MEMORY)
        ? SHARED_MEMORY
        : Path.of(System.getProperty("java.io.tmpdir"));
  }
}
