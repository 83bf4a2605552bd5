package io.tabhash.offheap.file;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;

/** Reads what an {@link Output} wrote, front to back, and takes no byte that is not asked for. */
public abstract class Input implements Closeable {
  /** How much to {@link #read} at a time, unless a single entry is larger. */
  public static final int CHUNK = 1 << 16;

  private final String name;
  private final CRC32C checksum = new CRC32C();
  private ByteBuffer buffer = buffer(Header.BYTES);
  private long position;

  Input(String name) {
    this.name = name;
  }

  /** {@return a little-endian buffer on the heap} */
  public static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** {@return how many bytes it put into the array, which are fewer only at the end} */
  abstract int take(byte[] into, int from, int bytes) throws IOException;

  /** Refuses a length that is known to be another than the header implies. */
  public abstract void checkLength(long expected, int entries) throws IOException;

  /** Returns once so much of that length is there that memory may be taken for all of it. */
  public abstract void vouchFor(long expected, int entries) throws IOException;

  /** Refuses a record, key or value of this length if the source has a limit below it. */
  void admitBytes(long length) throws IOException {}

  /** {@return what messages call it} */
  public final String name() {
    return name;
  }

  /** {@return how many bytes have been read} */
  final long position() {
    return position;
  }

  /** {@return exactly the next bytes, valid until the next call} */
  public final ByteBuffer read(int bytes) throws IOException {
    checksum.update(fill(bytes));
    return buffer.rewind();
  }

  /** The same, but with fewer bytes at the end. */
  final ByteBuffer readUpTo(int bytes) throws IOException {
    checksum.update(fillUpTo(bytes));
    return buffer.rewind();
  }

  /** Reads a checksum, and refuses the input unless it is that of all that was read. */
  public final void checkChecksum(String part) throws IOException {
    if (fill(Integer.BYTES).getInt() != (int) checksum.getValue()) {
      throw refuse("is damaged: the checksum of " + part + " does not match");
    }
  }

  /** {@return an exception that says the name, and then this} */
  public final IOException refuse(String problem) {
    return new IOException(name + " " + problem);
  }

  /** The same, for an input that ends too soon. */
  public final EOFException refuseEnd(String problem) {
    return new EOFException(name + " " + problem);
  }

  /** {@return the exception for a length that does not match the header} */
  final IOException refuseLength(long expected, int entries, long length) {
    String claim =
        "its header claims " + entries + " entries in " + expected + " bytes, but it has " + length;
    return length < expected
        ? refuseEnd("is truncated: " + claim)
        : refuse("is too long: " + claim);
  }

  private ByteBuffer fill(int bytes) throws IOException {
    if (fillUpTo(bytes).limit() < bytes) {
      throw refuseEnd("is truncated: it ends after " + position + " bytes");
    }
    return buffer;
  }

  private ByteBuffer fillUpTo(int bytes) throws IOException {
    if (buffer.capacity() < bytes) {
      buffer = buffer(bytes);
    }
    int taken = take(buffer.array(), buffer.arrayOffset(), bytes);
    position += taken;
    return buffer.clear().limit(taken);
  }
}
