package io.tabhash.offheap.file;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.zip.CRC32C;

/** Reads what a {@link FileOutput} wrote, front to back, through one buffer. */
public final class FileInput implements Closeable {
  /** How much to {@link #read} at a time. The buffer grows for a single entry that is larger. */
  public static final int CHUNK = 1 << 16;

  private final Path file;
  private final FileChannel channel;
  private final long length;
  private ByteBuffer buffer;
  private final CRC32C checksum = new CRC32C();

  private FileInput(Path file, FileChannel channel) throws IOException {
    this.file = file;
    this.channel = channel;
    length = channel.size();
    buffer = buffer(CHUNK);
  }

  public static FileInput open(Path file) throws IOException {
    if (!Files.readAttributes(file, BasicFileAttributes.class).isRegularFile()) {
      throw new IOException(file + " is not a regular file");
    }
    FileChannel channel = FileChannel.open(file);
    try {
      return new FileInput(file, channel);
    } catch (IOException | OutOfMemoryError e) {
      channel.close();
      throw e;
    }
  }

  /** {@return a little-endian buffer on the heap} */
  public static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  public Path file() {
    return file;
  }

  /** {@return the open file, which stays the same one if its name is given to another} */
  public FileChannel channel() {
    return channel;
  }

  public long length() {
    return length;
  }

  /** {@return exactly the next bytes, valid until the next call} */
  public ByteBuffer read(int bytes) throws IOException {
    checksum.update(fill(bytes));
    return buffer.rewind();
  }

  /** Reads a checksum, and refuses the file unless it is that of all that was read. */
  public void checkChecksum(String part) throws IOException {
    if (fill(Integer.BYTES).getInt() != (int) checksum.getValue()) {
      throw refuse("is damaged: the checksum of " + part + " does not match");
    }
  }

  /** Refuses a file of another length, so that no header can claim more than is there. */
  public void checkLength(long expected, int entries) throws IOException {
    if (length != expected) {
      throw refuse(
          (length < expected ? "is truncated" : "is too long")
              + ": its header claims "
              + entries
              + " entries in "
              + expected
              + " bytes, but it has "
              + length);
    }
  }

  /** {@return an exception that says the file's name, and then this} */
  public IOException refuse(String problem) {
    return new IOException(file + " " + problem);
  }

  private ByteBuffer fill(int bytes) throws IOException {
    if (buffer.capacity() < bytes) {
      buffer = buffer(bytes);
    }
    buffer.clear().limit(bytes);
    while (buffer.hasRemaining()) {
      if (channel.read(buffer) < 0) {
        throw refuse("is truncated: it ends after " + channel.position() + " bytes");
      }
    }
    return buffer.flip();
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
