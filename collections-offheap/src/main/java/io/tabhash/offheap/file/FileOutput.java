package io.tabhash.offheap.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.util.zip.CRC32C;

/**
 * Writes a file front to back, through one buffer.
 *
 * <p>A checksum is the CRC32C of all bytes before it, earlier checksums left out. Taking one in
 * would put the CRC into a fixed state, and the rest of the file would then pass behind any header.
 */
public final class FileOutput {
  private final WritableByteChannel channel;
  private ByteBuffer buffer = FileInput.buffer(FileInput.CHUNK);
  private final CRC32C checksum = new CRC32C();

  FileOutput(WritableByteChannel channel) {
    this.channel = channel;
  }

  /** {@return the buffer, into which the caller puts up to this many bytes} */
  public ByteBuffer room(int bytes) throws IOException {
    if (buffer.remaining() < bytes) {
      flush();
      buffer = buffer.capacity() < bytes ? FileInput.buffer(bytes) : buffer;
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
    buffer.flip();
    while (buffer.hasRemaining()) {
      channel.write(buffer);
    }
    buffer.clear();
  }
}
