package io.tabhash.offheap.mapped;

import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.raw.Pages;

/**
 * The records of a map. A key's value is the offset of its <i>cell</i>.
 *
 * <pre>
 * 0                           8
 * | key, or the next free cell | record, padded to 8 bytes |
 * </pre>
 *
 * A record is never written in place. The writer fills a free cell, and one change then gives that
 * to the key and frees the old one. Free cells wait in a queue that is never shorter than {@link
 * #GRACE}. So a reader can finish copying a record while the writer replaces it again and again,
 * and replacing one needs no disk space.
 */
final class Cells {
  /** A freed cell keeps its record for at least so many more changes. */
  static final int GRACE = 16;

  private final Writer writer;
  private final Mapping mapping;
  private final Journal journal;
  private final Blocks blocks;
  private final int cellBytes;

  // The cell that the next change takes.
  private long nextOffset;
  private long nextAddress;

  Cells(Writer writer, Mapping mapping, Journal journal, Blocks blocks) {
    this.writer = writer;
    this.mapping = mapping;
    this.journal = journal;
    this.blocks = blocks;
    cellBytes = bytesOf(mapping.head.recordBytes());
  }

  static int bytesOf(int recordBytes) {
    return Long.BYTES + (int) Pages.roundUp(recordBytes, Long.BYTES);
  }

  /** {@return the address of a cell, or 0 if there can be none at that offset} */
  static long address(Mapping mapping, long cell, int recordBytes) {
    return mapping.block(cell & -Long.BYTES, bytesOf(recordBytes));
  }

  /** {@return the address of a cell's record} */
  long recordOf(long cell) {
    return mapping.soundBlock(cell & -Long.BYTES, cellBytes) + Long.BYTES;
  }

  /** Adds free cells until there are enough for so many more keys. */
  void reserve(long keys) {
    long free = Math.max(0, mapping.word(Format.FREE_CELLS));
    for (long missing = keys + GRACE + 1 - free; missing > 0; missing--) {
      blocks.start();
      long cell = blocks.take(cellBytes, Long.BYTES);
      journal.start();
      journal.saveState();
      journal.begin();
      blocks.record();
      give(cell);
      journal.commit(writer.size);
    }
  }

  /** {@return the address of the record that the caller fills, before a change takes its cell} */
  long next(boolean forNewKey) {
    if (forNewKey) {
      reserve(1);
    }
    nextOffset = mapping.word(Format.FIRST_FREE) & -Long.BYTES;
    nextAddress = mapping.soundBlock(nextOffset, cellBytes);
    return nextAddress + Long.BYTES;
  }

  long nextOffset() {
    return nextOffset;
  }

  /** Saves the lines that {@link #take} and {@link #give} change. */
  void saveToTake() {
    long line = nextOffset & -Memory.LINE;
    journal.saveState();
    journal.save(nextAddress - (nextOffset - line), line);
  }

  /** Takes the next cell, within a change. Its key is for {@link Salvage}. */
  void take(long key) {
    mapping.setWord(Format.FIRST_FREE, Memory.getLong(nextAddress));
    mapping.setWord(Format.FREE_CELLS, mapping.word(Format.FREE_CELLS) - 1);
    Memory.putLong(nextAddress, key);
  }

  /** Frees a cell, within a change. The last free cell's link means nothing, and is not saved. */
  void give(long cell) {
    long free = mapping.word(Format.FREE_CELLS);
    if (free == 0) {
      mapping.setWord(Format.FIRST_FREE, cell);
    } else {
      Memory.putLong(recordOf(mapping.word(Format.LAST_FREE)) - Long.BYTES, cell);
    }
    mapping.setWord(Format.LAST_FREE, cell);
    mapping.setWord(Format.FREE_CELLS, free + 1);
  }
}
