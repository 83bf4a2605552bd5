package io.tabhash.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** Lets a user's own table, which may know only of files, write to a stream. */
public final class TemporaryFile {
  /** Writes a file. */
  public interface Writer {
    void writeTo(Path file) throws IOException;
  }

  private TemporaryFile() {}

  public static void relay(Writer writer, OutputStream out) throws IOException {
    Objects.requireNonNull(out, "out");
    Path file = Files.createTempFile("tabhash", null);
    try {
      writer.writeTo(file);
      Files.copy(file, out);
      out.flush();
    } finally {
      Files.deleteIfExists(file);
    }
  }
}
