package io.tabhash.offheap.mapped;

import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.table.Region;
import java.lang.invoke.VarHandle;

/**
 * Makes a <i>change</i>, which is any number of stores to at most four lines, whole or absent.
 *
 * <p>The writer first saves those lines. Then it makes the <i>sequence</i> odd, changes the lines,
 * and makes it even: that store commits. While the sequence is odd, readers read the saved lines in
 * place of the real ones. If it stays odd, the next writer copies them back.
 *
 * <p>A reader that had to see the same sequence twice would starve beside a busy writer. So each
 * line of entries that a change saves also gets the change's number as its <i>stamp</i>. A reader
 * notes the sequence, reads a line, and trusts it if its stamp is older. Lines share 64 stamps.
 *
 * <p>The size has two words, which commits write in turn, so the one in force is never torn.
 */
final class Journal {
  private static final int MAX_SAVED = 4;
  private static final int STAMPS = 64;

  private final Writer writer;
  private final long header;
  private long sequence;
  private int saved;

  /** The writer's gate, which stays shut unless the change commits. */
  private long gate;

  Journal(Writer writer, long header) {
    this.writer = writer;
    this.header = header;
  }

  // Writing: start, save each line, begin, change the lines, commit.

  void start() {
    gate = writer.gate;
    writer.gate = 0;
    saved = 0;
  }

  /** Saves a line of entries, given what turns its offset into its address. */
  void saveEntries(long line, long displacement) {
    save(line, line - displacement);
    Memory.putLong(stampOf(header, line), sequence + 1);
  }

  /** Saves a line that readers do not check. */
  void save(long line, long offset) {
    copyLine(line, header + Format.SAVED_LINES + Region.bytes(saved));
    Memory.putLong(header + Format.SAVED_OFFSETS + (long) Long.BYTES * saved++, offset);
  }

  void saveState() {
    save(header + Format.STATE, Format.STATE);
  }

  void begin() {
    Memory.putLong(header + Format.SAVED_COUNT, saved);
    advance();
  }

  /** Commits, and sets the size. */
  void commit(int size) {
    Memory.putLong(sizeAt(header, sequence + 1), size);
    advance();
    writer.size = size;
    writer.gate = gate;
  }

  private void advance() {
    Memory.putLongRelease(header + Format.SEQUENCE, ++sequence);
    VarHandle.storeStoreFence();
  }

  /** Takes up where the last writer stopped, and undoes the change that it was in. */
  void mend(Mapping mapping) {
    sequence = mapping.word(Format.SEQUENCE);
    writer.size = sizeOf(header, sequence);
    if (isChanging(sequence)) {
      start();
      for (int index = 0; index < savedCount(header); index++) {
        long line = savedLine(mapping, index);
        if (line != 0) {
          copyLine(header + Format.SAVED_LINES + Region.bytes(index), line);
        }
      }
      Epoch.advance(mapping); // a reader may know a segment that the change had entered
      commit(writer.size);
    }
  }

  private static void copyLine(long from, long to) {
    for (int offset = 0; offset < Memory.LINE; offset += Long.BYTES) {
      Memory.putLong(to + offset, Memory.getLong(from + offset));
    }
  }

  // Reading. Nothing that was read counts until one of the tests below says so.

  static boolean isChanging(long sequence) {
    return (sequence & 1) != 0;
  }

  /** {@return where a line has its committed content, as of a sequence} */
  static long committed(Mapping mapping, long line, long sequence) {
    if (isChanging(sequence)) {
      for (int index = 0; index < savedCount(mapping.header); index++) {
        if (savedLine(mapping, index) == line) {
          return mapping.header + Format.SAVED_LINES + Region.bytes(index);
        }
      }
    }
    return line;
  }

  /** {@return whether a real line, or a slot's, has not changed since a sequence and an epoch} */
  static boolean isUntouched(long header, long line, long sequence, long epoch) {
    VarHandle.acquireFence();
    return Memory.getLong(stampOf(header, line)) < sequence
        && Memory.getLong(header + Format.EPOCH) == epoch;
  }

  /** The same for what {@link #committed} yields. It also passes if nothing at all has changed. */
  static boolean holds(Mapping mapping, long line, long sequence, long epoch) {
    long place = line - mapping.header - Format.SAVED_LINES;
    boolean real = place < 0 || place >= Region.bytes(MAX_SAVED);
    return (real && isUntouched(mapping.header, line, sequence, epoch))
        || (progressSince(mapping, sequence) == 0 && mapping.word(Format.EPOCH) == epoch);
  }

  /** {@return how far the sequence has come since: by 2 for each change} */
  static long progressSince(Mapping mapping, long sequence) {
    VarHandle.acquireFence();
    return mapping.word(Format.SEQUENCE) - sequence;
  }

  /** {@return the size as of a sequence} It holds until the change after the next begins. */
  static int sizeOf(long header, long sequence) {
    return (int) Memory.getLong(sizeAt(header, sequence)) & Integer.MAX_VALUE;
  }

  private static long sizeAt(long header, long sequence) {
    return header + Format.SIZES + Long.BYTES * ((sequence >> 1) & 1);
  }

  /** Windows start on pages, so a line has the same stamp in every process. */
  private static long stampOf(long header, long line) {
    return header + Format.STAMPS + Long.BYTES * (((line - header) >> 6) & (STAMPS - 1));
  }

  private static long savedCount(long header) {
    return Math.min(Memory.getLong(header + Format.SAVED_COUNT), MAX_SAVED);
  }

  /** {@return the address of the real line, or 0} */
  private static long savedLine(Mapping mapping, int index) {
    long offset = mapping.word(Format.SAVED_OFFSETS + Long.BYTES * index) & -Memory.LINE;
    return offset < Format.STATE ? 0 : mapping.space.address(offset, Memory.LINE);
  }
}
