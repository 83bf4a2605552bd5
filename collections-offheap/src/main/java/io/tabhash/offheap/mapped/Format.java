package io.tabhash.offheap.mapped;

import io.tabhash.offheap.tabulation.LinearTabulation;

/**
 * Where the words of a mapped map lie. docs/file-formats.md defines each.
 *
 * <pre>
 *    0  header, and the settings that never change       {@link Head}
 *   64  seal, boot id, boot time, inode, process         {@link Seal}
 *  128  sequence, two sizes, count, four saved offsets   {@link Journal}
 *  192  epoch, length
 *  256  segments, spare, top, resizes, queue of cells    one line, saved as a whole
 *  320  the segment of key 0: two lines
 *  448  four saved lines
 *  704  the offset of each depth's directory             {@link Directory}
 * 1024  64 stamps
 * 1536  the tabulation
 * 5632  blocks: directories, segments and cells          {@link Blocks}
 * </pre>
 */
final class Format {
  static final int SEAL = 64;
  static final int BOOT_ID = 72;
  static final int BOOT_MILLIS = 80;
  static final int INODE = 88;
  static final int PROCESS = 96;

  static final int SEQUENCE = 128;
  static final int SIZES = 136;
  static final int SAVED_COUNT = 152;
  static final int SAVED_OFFSETS = 160;

  static final int EPOCH = 192;
  static final int LENGTH = 200;

  static final int STATE = 256;
  static final int SEGMENTS = 256;
  static final int SPARE = 264;
  static final int TOP = 272;
  static final int RESIZES = 280;
  static final int FIRST_FREE = 288;
  static final int LAST_FREE = 296;
  static final int FREE_CELLS = 304;

  static final int ZERO_KEY = 320;
  static final int SAVED_LINES = 448;
  static final int DIRECTORIES = 704;
  static final int STAMPS = 1024;
  static final int TABULATION = 1536;
  static final int BLOCKS = TABULATION + LinearTabulation.FOLDED_BYTES;

  private Format() {}
}
