package io.tabhash.offheap.mapped;

import io.tabhash.offheap.raw.Audit;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.raw.Pages;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * The memory that a map lives in, as this process sees it: <i>windows</i> that lie anywhere. It
 * turns the map's offsets into addresses, and refuses any that damage has led astray.
 *
 * <p>A file's length is always the end of a <i>step</i>: 16 KiB at first, then a sixteenth of the
 * last power of two, and at most 1 GiB. Windows end where the file once did, or at a whole GiB, and
 * {@link Blocks} lets no block cross either. So each block lies in one window of every process, and
 * a small table by step finds that window.
 */
abstract class Space {
  static final int FIRST_STEP = 1 << 14;
  static final long MAX_WINDOW = 1L << 30;

  private static final int STEP_BITS = 4;
  private static final int MIN_SHIFT = Integer.numberOfTrailingZeros(FIRST_STEP);
  private static final int MAX_SHIFT = Long.numberOfTrailingZeros(MAX_WINDOW);

  /** What messages call it. */
  final String name;

  final boolean writable;

  /** For each step, what turns an offset into an address, and where its window ends. */
  private volatile long[] steps = {};

  Space(String name, boolean writable) {
    this.name = name;
    this.writable = writable;
  }

  abstract boolean canGrow();

  /** {@return whether vector loads are safe in it} */
  abstract boolean takesVectors();

  /** {@return whether a path leads to it} */
  boolean isAt(Path other) throws IOException {
    return false;
  }

  /** Adds windows up to the length that the map records, if it has grown. */
  void follow() throws IOException {}

  /** Throws if the disk is known to lack so many more bytes. */
  void checkRoomFor(long bytes) {}

  /** Makes it at least so long. */
  void extend(long length) throws IOException {}

  /** Sees to it that the disk has room for a range above all that is in use. It may zero that. */
  void reserve(long from, long to) throws IOException {}

  /** Comes before the first write, and the first after each {@link #force}. */
  void beforeWrite() throws IOException {}

  void force() throws IOException {}

  /** Lets go of it. Unless it is <i>deserted</i>, calls that are under way can still read it. */
  void close(boolean deserted) throws IOException {
    if (Memory.CHECKED && deserted) {
      Audit.returned(this);
    }
  }

  /** {@return the address of a range that lies in one window, or else 0} */
  final long address(long offset, long bytes) {
    long address = lookUp(offset, bytes);
    return address != 0 ? address : lookFurther(offset, bytes);
  }

  private long lookUp(long offset, long bytes) {
    long[] steps = this.steps;
    long index = 2 * stepOf(offset);
    return index < steps.length && offset + bytes <= steps[(int) index + 1]
        ? steps[(int) index] + offset
        : 0;
  }

  private long lookFurther(long offset, long bytes) {
    try {
      follow();
    } catch (IOException e) {
      throw failure("has grown, and cannot be mapped", e);
    }
    return lookUp(offset, bytes);
  }

  /** {@return how many bytes its windows cover} */
  final long length() {
    long[] steps = this.steps;
    return steps.length == 0 ? 0 : steps[steps.length - 1];
  }

  /** Adds a window after the last, which must end at a step. */
  final void add(long address, long bytes) {
    long start = length();
    long[] more = Arrays.copyOf(steps, 2 * (int) (stepOf(start + bytes - 1) + 1));
    for (int index = steps.length; index < more.length; index += 2) {
      more[index] = address - start;
      more[index + 1] = start + bytes;
    }
    if (Memory.CHECKED) {
      Audit.borrowed(this, address, bytes);
    }
    steps = more;
  }

  final UncheckedIOException failure(String what, IOException cause) {
    return new UncheckedIOException(name + " " + what + ": " + cause.getMessage(), cause);
  }

  /** {@return the least length, from this one on, at which a step ends} */
  static long roundUp(long length) {
    return Pages.roundUp(length, 1L << shiftOf(length));
  }

  private static long stepOf(long offset) {
    int shift = shiftOf(offset);
    return ((long) (shift - MIN_SHIFT) << STEP_BITS) + (offset >>> shift);
  }

  private static int shiftOf(long offset) {
    int top = Long.SIZE - 1 - Long.numberOfLeadingZeros(offset);
    return Math.max(MIN_SHIFT, Math.min(top - STEP_BITS, MAX_SHIFT));
  }
}
