package io.tabhash.offheap.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/** An {@link Input} from a file, whose length keeps a header from claiming more than is there. */
public final class FileInput extends Input {
  private final InputStream stream;
  private final @Nullable FileChannel channel;
  private final long length;

  /** Makes something of a file. */
  public interface Reader<T> {
    T readFrom(FileInput in) throws IOException;
  }

  private FileInput(Path file, InputStream stream, @Nullable FileChannel channel, long length) {
    super(FileWork.nameOf(file));
    this.stream = stream;
    this.channel = channel;
    this.length = length;
  }

  public static <T> T read(Path file, Reader<T> reader) throws IOException {
    return FileWork.run(
        file,
        () -> {
          try (FileInput in = open(file)) {
            return reader.readFrom(in);
          }
        });
  }

  private static FileInput open(Path file) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
    if (!attributes.isRegularFile()) {
      throw new IOException(FileWork.nameOf(file) + " is not a regular file");
    }
    if (!FileWork.isLocal(file)) { // a zip's channel would first copy the whole entry
      return new FileInput(file, Files.newInputStream(file), null, attributes.size());
    }
    FileChannel channel = FileChannel.open(file);
    try {
      return new FileInput(file, Channels.newInputStream(channel), channel, channel.size());
    } catch (IOException | OutOfMemoryError e) {
      channel.close();
      throw e;
    }
  }

  /**
   * {@return the open file, if it can be mapped} It stays the same one if its name is given to
   * another.
   */
  public @Nullable FileChannel channel() {
    return channel;
  }

  public long length() {
    return length;
  }

  @Override
  int take(byte[] into, int from, int bytes) throws IOException {
    return stream.readNBytes(into, from, bytes);
  }

  @Override
  public void checkLength(long expected, int entries) throws IOException {
    if (length != expected) {
      throw refuseLength(expected, entries, length);
    }
  }

  @Override
  public void vouchFor(long expected, int entries) throws IOException {
    checkLength(expected, entries);
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }
}
