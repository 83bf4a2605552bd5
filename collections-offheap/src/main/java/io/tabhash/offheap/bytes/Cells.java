package io.tabhash.offheap.bytes;

import static io.tabhash.offheap.bytes.Cell.NONE;

import io.tabhash.offheap.memory.Arena;
import java.util.Arrays;
import java.util.function.LongConsumer;

/**
 * The allocator of cells. A small one is rounded up to a {@link SizeClass}, by at most an eighth or
 * 7 bytes. A large one is a chunk of its own.
 *
 * <p>A class reuses its holes, and keeps them to a sixteenth of its cells: past that, each release
 * moves the class's last cell into a hole, and a page that this empties is freed. So memory follows
 * the entries from class to class as their lengths drift, and there is never a backlog to compact.
 *
 * <p>At the cap, a class that needs a page gets the holes and spare cells of the others. Failing
 * that, an entry takes a larger cell for a while: see {@link Misfits}.
 */
final class Cells {
  private static final int MAX_SMALL_BYTES = 4096;

  /** Each doubling of the size is cut into {@code 1 << STEP_BITS} classes. */
  private static final int STEP_BITS = 3;

  private static final int MIN_BYTES = 16;
  private static final int LARGE_STEP = 64;

  /** The class of all large cells, and the number of the others. */
  static final int LARGE = classOfSmall(MAX_SMALL_BYTES) + 1;

  /** The most that top pages can have to spare. */
  static final long MAX_SPARE_BYTES = (long) LARGE * SizeClass.MAX_PAGE_BYTES;

  private static final SizeClass[] NO_CLASSES = {};

  private final Arena arena;
  private final Cap cap;
  private final SizeClass.Mover mover;
  SizeClass[] classes = NO_CLASSES;

  Cells(Arena arena, Cap cap, SizeClass.Mover mover) {
    this.cap = cap;
    this.arena = arena;
    this.mover = mover;
  }

  /** Makes its classes, which must come before the first cell. They take 4 KiB of heap. */
  void prepare() {
    if (classes.length == 0) {
      var made = new SizeClass[LARGE];
      Arrays.setAll(made, number -> new SizeClass(bytesOfClass(number), arena, mover));
      classes = made;
    }
  }

  static int classOf(int bytes) {
    return bytes > MAX_SMALL_BYTES ? LARGE : classOfSmall(Math.max(MIN_BYTES, bytes));
  }

  /** Reads the number of words like a floating-point number: an exponent, then the leading bits. */
  private static int classOfSmall(int bytes) {
    int words = (bytes - 1) / Long.BYTES;
    int shift = Math.max(0, Integer.SIZE - 1 - STEP_BITS - Integer.numberOfLeadingZeros(words));
    return (shift << STEP_BITS) + (words >>> shift) - 1;
  }

  static int bytesOfClass(int number) {
    int shift = Math.max(0, ((number + 1) >> STEP_BITS) - 1);
    return (Long.BYTES * (number + 2 - (shift << STEP_BITS))) << shift;
  }

  int rounded(int bytes) {
    return bytes > MAX_SMALL_BYTES
        ? (bytes + LARGE_STEP - 1) & -LARGE_STEP
        : classes[classOf(bytes)].cellBytes;
  }

  /** {@return how many bytes a cell has room for} */
  int capacity(long cell) {
    int number = Cell.sizeClass(cell);
    return number == LARGE ? (int) Arena.bytesOf(cell) : classes[number].cellBytes;
  }

  /** {@return whether a new cell for so many bytes would be just as large as this one} */
  boolean suits(long cell, int bytes) {
    return rounded(bytes) == capacity(cell);
  }

  /** {@return the least memory that a cell for so many bytes takes, if no page has room for it} */
  long footprintFor(int bytes) {
    int number = classOf(bytes);
    return number == LARGE ? Arena.OVERHEAD + rounded(bytes) : classes[number].footprintFor(1);
  }

  /** {@return the same for an entry that has a cell, or NONE, and is to have so many bytes} */
  long growthFor(long cell, int bytes) {
    return resizesInPlace(cell, bytes)
        ? (long) rounded(bytes) - capacity(cell)
        : footprintFor(bytes);
  }

  /** {@return the footprint of an arena that got cells for these sizes, and no others} */
  long footprintOfAll(int[] sizes, boolean trimmed) {
    long footprint = Arena.EMPTY_FOOTPRINT;
    long[] counts = new long[LARGE];
    for (int bytes : sizes) {
      if (classOf(bytes) == LARGE) {
        footprint += footprintFor(bytes);
      } else {
        counts[classOf(bytes)]++;
      }
    }
    for (int number = 0; number < LARGE; number++) {
      footprint += classes[number].footprintOfStack(counts[number], trimmed);
    }
    return footprint;
  }

  static boolean resizesInPlace(long cell, int bytes) {
    return cell != NONE && Cell.sizeClass(cell) == LARGE && classOf(bytes) == LARGE;
  }

  /**
   * {@return a new cell, whose header has its class} Others may move. At the cap it settles for a
   * larger one, so that what a removal frees serves any entry that fits into it.
   */
  long take(int bytes) {
    long cell = tryTake(bytes);
    for (int larger = classOf(bytes) + 1; cell == NONE && larger < LARGE; larger++) {
      cell = framed(classes[larger].take(), larger);
    }
    if (cell == NONE) {
      throw cap.refusal(footprintFor(bytes));
    }
    return cell;
  }

  /** The same, in the class for so many bytes, or NONE if the cap has no room for that. */
  long tryTake(int bytes) {
    int number = classOf(bytes);
    return framed(number == LARGE ? takeLarge(bytes) : takeSmall(classes[number]), number);
  }

  static long framed(long cell, int number) {
    if (cell != NONE) {
      Cell.frame(cell, number, 0, 0, NONE);
    }
    return cell;
  }

  private long takeLarge(int bytes) {
    return makeRoom(footprintFor(bytes)) ? arena.allocate(rounded(bytes)) : NONE;
  }

  private long takeSmall(SizeClass sized) {
    long cell = sized.take();
    return cell != NONE ? cell : takeFromNewPage(sized);
  }

  private long takeFromNewPage(SizeClass sized) {
    if (!makeRoom(sized.footprintFor(1))) {
      return NONE;
    }
    long inScope = Math.max(cap.roomInScope(), sized.footprintFor(1)); // or the scope refuses that
    sized.extend(Math.min(cap.roomFor(sized.wantedFootprint()), inScope));
    return sized.take();
  }

  /** Throws unless a large cell may grow to hold so many bytes. Small ones may move. */
  void makeRoomToResize(long large, int bytes) {
    long growth = growthFor(large, bytes);
    if (!makeRoom(growth)) {
      throw cap.refusal(growth);
    }
  }

  /** {@return where a large cell lies now} The caller has made room. */
  long resizeLarge(long large, int bytes) {
    return arena.resize(large, rounded(bytes));
  }

  /** Frees a cell that nothing refers to any more. Others may move. */
  void release(long cell) {
    int number = Cell.sizeClass(cell);
    if (number == LARGE) {
      arena.free(cell);
    } else {
      classes[number].release(cell);
    }
  }

  /** Undoes the last {@link #take}. */
  void giveBack(long cell) {
    int number = Cell.sizeClass(cell);
    if (number == LARGE) {
      arena.free(cell);
    } else {
      classes[number].giveBack(cell);
    }
  }

  /** {@return whether {@link #makeRoom} would find room for so many bytes} */
  boolean canMakeRoom(long bytes) {
    long lacking = lacking(bytes);
    for (int number = 0; lacking > 0 && number < classes.length; number++) {
      lacking -= classes[number].freeable(lacking);
    }
    return lacking <= 0;
  }

  private long lacking(long bytes) {
    return bytes <= 0 ? 0 : bytes - cap.roomFor(bytes);
  }

  /**
   * At the cap it closes the holes of any class, but only if that is enough. The work is that of
   * copying the bytes that are lacking, and one page more.
   */
  boolean makeRoom(long bytes) {
    long lacking = lacking(bytes);
    if (lacking > 0 && !canMakeRoom(bytes)) {
      return false;
    }
    for (int number = 0; lacking > 0; number++) {
      lacking -= classes[number].free(classes[number].freeable(lacking));
    }
    return true;
  }

  /** Gives up holes and spare cells, whatever that costs, until it has freed so many bytes. */
  void free(long bytes) {
    for (int number = 0; bytes > 0 && number < classes.length; number++) {
      bytes -= classes[number].free(bytes);
    }
  }

  /** Acts on each cell in use. */
  void forEach(LongConsumer action) {
    for (SizeClass sized : classes) {
      sized.forEach(action);
    }
    arena.forEach(
        chunk -> {
          if (!Cell.isHole(chunk)) { // a page starts with an address too
            action.accept(chunk);
          }
        });
  }

  void clear() {
    arena.clear();
    for (SizeClass sized : classes) {
      sized.clear();
    }
  }
}
