package io.tabhash.offheap.raw;

import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.util.Objects;

/**
 * A file mapped read-only until it is unmapped, or this object is unreachable. JDK 17 maps under 2
 * GiB at a time, so it lies in windows of a power of two of bytes, which no line straddles.
 *
 * <p>Reading a page that the file has lost raises a signal. The JVM turns that into an {@link
 * InternalError} for {@code Unsafe}'s loads and copies, but may die of it in a vector load or in
 * the checksum's intrinsic. So only the former ever touch the mapping.
 */
public final class MappedFile {
  /** Windows of 1 GiB. */
  public static final int WINDOW_SHIFT = 30;

  private static final boolean SWAP = ByteOrder.nativeOrder().equals(ByteOrder.BIG_ENDIAN);

  private final long length;
  private final int shift;
  private final FileWindow[] windows;

  /** For each window, what turns an offset in the file into an address. */
  private final long[] displacements;

  /** Maps the first {@code length} bytes, in windows of {@code 1 << shift}. */
  public MappedFile(FileChannel channel, long length, int shift) throws IOException {
    this.length = length;
    this.shift = shift;
    windows = new FileWindow[Math.toIntExact(((length - 1) >>> shift) + 1)];
    displacements = new long[windows.length];
    for (int i = 0; i < windows.length; i++) {
      long start = (long) i << shift;
      long bytes = Math.min(1L << shift, length - start);
      windows[i] = new FileWindow(channel, MapMode.READ_ONLY, start, bytes);
      displacements[i] = windows[i].address() - start;
    }
  }

  /** Nothing may read the file afterwards. A second call does nothing. */
  public void unmap() {
    for (FileWindow window : windows) {
      window.unmap();
    }
  }

  public long length() {
    return length;
  }

  /** {@return the address of the line at an offset, which is a multiple of a line's length} */
  public long line(long offset) {
    if (Memory.CHECKED) {
      Objects.checkFromIndexSize(offset, Memory.LINE, length);
    }
    return displacements[(int) (offset >>> shift)] + offset;
  }

  /** {@return the little-endian long at an address within a {@link #line}} */
  public static long getLong(long address) {
    long word = Memory.ACCESS.getLong(address);
    return SWAP ? Long.reverseBytes(word) : word;
  }

  /** Copies bytes at an offset into the start of an array. */
  @SuppressWarnings("ReachabilityFenceUsage") // no access follows an exception
  public void copy(long offset, byte[] into, int bytes) {
    for (int done = 0; done < bytes; ) {
      ByteBuffer window = windows[(int) ((offset + done) >>> shift)].buffer;
      int start = (int) ((offset + done) & ((1L << shift) - 1));
      int part = (int) Math.min(bytes - done, (1L << shift) - start);
      window.get(start, into, done, part);
      done += part;
    }
    Reference.reachabilityFence(this);
  }
}
