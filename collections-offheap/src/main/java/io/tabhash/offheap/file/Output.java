package io.tabhash.offheap.file;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.zip.CRC32C;

/**
 * Writes to a stream front to back, through one buffer. The stream may be the user's, so a write is
 * a callback, after which no address holds.
 *
 * <p>A checksum is the CRC32C of all bytes before it, earlier checksums left out. Taking one in
 * would put the CRC into a fixed state, and the rest of the file would then pass behind any header.
 */
public final class Output {
  /** Small, since a graph of objects may hold many small tables. */
  private static final int FIRST_BYTES = 256;

  private final OutputStream stream;
  private ByteBuffer buffer = Input.buffer(FIRST_BYTES);
  private final CRC32C checksum = new CRC32C();

  /** All that goes into one file or stream. */
  public interface Body {
    void writeTo(Output out) throws IOException;
  }

  private Output(OutputStream stream) {
    this.stream = Objects.requireNonNull(stream, "out");
  }

  /** Writes the body and flushes the stream, which stays open. */
  public static void write(OutputStream stream, Body body) throws IOException {
    append(stream, body);
    stream.flush();
  }

  /** Writes the body as one part of a longer stream. */
  public static void append(OutputStream stream, Body body) throws IOException {
    var out = new Output(stream);
    body.writeTo(out);
    out.flush();
  }

  /** {@return the buffer, into which the caller puts up to this many bytes} */
  public ByteBuffer room(int bytes) throws IOException {
    if (buffer.remaining() < bytes) {
      flush();
      int wanted = Math.max(bytes, Math.min(Input.CHUNK, 4 * buffer.capacity()));
      buffer = buffer.capacity() < wanted ? Input.buffer(wanted) : buffer;
    }
    return buffer;
  }

  public void writeChecksum() throws IOException {
    flush();
    buffer.putInt((int) checksum.getValue());
    drain();
  }

  void flush() throws IOException {
    checksum.update(buffer.array(), buffer.arrayOffset(), buffer.position());
    drain();
  }

  private void drain() throws IOException {
    if (buffer.position() > 0) {
      stream.write(buffer.array(), buffer.arrayOffset(), buffer.position());
      buffer.clear();
    }
  }
}
