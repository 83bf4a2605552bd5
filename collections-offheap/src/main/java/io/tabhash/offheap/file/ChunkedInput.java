package io.tabhash.offheap.file;

import io.tabhash.offheap.raw.ByteRuns;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Cuts a known number of an {@link Input}'s bytes into pieces of any size, in few reads. */
final class ChunkedInput {
  private final Input in;
  private long unread;
  private ByteBuffer chunk = Input.buffer(0);
  private byte[] piece = new byte[0];

  /** The caller never asks for more than these bytes. */
  ChunkedInput(Input in, long bytes) {
    this.in = in;
    unread = bytes;
  }

  long readUnsignedInt() throws IOException {
    return Integer.toUnsignedLong(
        chunk.remaining() >= Integer.BYTES
            ? chunk.getInt()
            : ByteBuffer.wrap(read(Integer.BYTES)).order(chunk.order()).getInt());
  }

  /** {@return an array that starts with the next bytes, and is valid until the next call} */
  byte[] read(int bytes) throws IOException {
    if (piece.length < bytes) {
      piece = new byte[2 * bytes];
    }
    for (int done = 0, count; done < bytes; done += count) {
      count = available(bytes - done);
      chunk.get(piece, done, count);
    }
    return piece;
  }

  void copyTo(long address, int bytes) throws IOException {
    for (int done = 0, count; done < bytes; done += count) {
      count = available(bytes - done);
      ByteRuns.writeChecked(
          address + done, chunk.array(), chunk.arrayOffset() + chunk.position(), count);
      chunk.position(chunk.position() + count);
    }
  }

  private int available(int wanted) throws IOException {
    if (!chunk.hasRemaining()) {
      chunk = in.read((int) Math.min(Input.CHUNK, unread));
      unread -= chunk.remaining();
    }
    return Math.min(wanted, chunk.remaining());
  }
}
