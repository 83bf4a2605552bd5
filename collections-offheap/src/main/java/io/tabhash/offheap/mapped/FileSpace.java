package io.tabhash.offheap.mapped;

import io.tabhash.offheap.raw.FileWindow;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.raw.Pages;
import io.tabhash.offheap.table.Headroom;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file, mapped window by window as it grows.
 *
 * <p>A store to a page for which the disk has no room raises a signal, which the JVM reports late
 * or not at all. So the file is extended with a hole, which costs nothing, and each part of that is
 * written through the descriptor before it is first used.
 */
final class FileSpace extends Space {
  /** There, forcing a descriptor covers its mappings. */
  private static final boolean LINUX = "Linux".equals(System.getProperty("os.name"));

  private final Path path;
  private final SharedFile file;
  private final List<FileWindow> windows = new ArrayList<>();

  /** The address of offset 0. */
  private long header;

  /** Up to here the disk has given it room. */
  private long reserved;

  /** Linux reports a lost write once, and a second force would then pass. */
  private @Nullable IOException lostWrite;

  private boolean claimed;
  private boolean closed;

  /** Opens the file, which a writer creates if need be, and locks. */
  FileSpace(Path path, boolean writable) throws IOException {
    super(path.toString(), writable);
    this.path = path.toAbsolutePath();
    file = SharedFile.open(path, writable);
  }

  /** {@return the bytes before the blocks, or as many as the file has} */
  byte[] readStart() throws IOException {
    return file.readStart(Format.BLOCKS);
  }

  /** Starts the file afresh, as a map that is {@linkplain Head#UNBORN unborn}. */
  void startAfresh() throws IOException {
    file.setLength(0);
    file.write(0, Head.view(new byte[Long.BYTES]).putLong(Head.UNBORN).array(), Long.BYTES);
    extend(FIRST_STEP);
    mapUpTo(FIRST_STEP);
    reserve(Long.BYTES, FIRST_STEP);
    Memory.putLong(header + Format.LENGTH, FIRST_STEP);
    claim();
  }

  /** Gives back the disk space of a map that could not be created. */
  void discard() throws IOException {
    unmap();
    file.setLength(0);
  }

  /** Maps an existing map, unless it is cut, has a writer already, or cannot be trusted. */
  void mapWhole(byte[] start) throws IOException {
    if (writable && Seal.hasLiveWriter(start, file.inode)) {
      throw SharedFile.taken(path);
    }
    checkLength(FIRST_STEP);
    mapUpTo(FIRST_STEP);
    Seal.check(name, header, file.inode);
    long recorded = Memory.getLongVolatile(header + Format.LENGTH);
    checkLength(recorded);
    if (recorded < FIRST_STEP || recorded != roundUp(recorded)) {
      throw new IOException(name + " is damaged: no map has a length of " + recorded + " bytes");
    }
    mapUpTo(recorded);
  }

  /** Maps all that the file has. */
  void mapAnyway() throws IOException {
    mapUpTo(file.length());
  }

  private void checkLength(long needed) throws IOException {
    long actual = file.length();
    if (actual < needed) {
      throw new EOFException(
          name + " is truncated: its map takes " + needed + " bytes, but it has " + actual);
    }
  }

  @Override
  synchronized void follow() throws IOException {
    long recorded = closed ? 0 : Memory.getLongVolatile(header + Format.LENGTH);
    boolean atSteps = recorded == roundUp(recorded) && length() == roundUp(length());
    if (recorded > length() && atSteps && recorded <= file.length()) {
      mapUpTo(recorded);
    }
  }

  /** A stack that overflows inside the JDK's call would lose the mapping. */
  private synchronized void mapUpTo(long end) throws IOException {
    Headroom.requireForTwo();
    for (long start; (start = length()) < end; ) {
      long bytes = Math.min(end, (start & -MAX_WINDOW) + MAX_WINDOW) - start;
      FileWindow window = file.map(path, writable, start, bytes);
      windows.add(window);
      add(window.address(), bytes);
      header = start == 0 ? window.address() : header;
    }
  }

  @Override
  boolean isAt(Path other) throws IOException {
    return Files.isRegularFile(other) && file.isAt(other);
  }

  @Override
  boolean canGrow() {
    return true;
  }

  /** Anyone can cut the file, and the JVM survives a lost page only in scalar loads. */
  @Override
  boolean takesVectors() {
    return false;
  }

  /** The system says 0 if it cannot tell, as after a rename. Growth then finds out. */
  @Override
  void checkRoomFor(long bytes) {
    long free = bytes > 0 ? path.toFile().getFreeSpace() : 0;
    if (free > 0 && free < bytes) {
      throw failure(
          "cannot grow",
          new IOException("it needs " + bytes + " more bytes, and its disk has " + free));
    }
  }

  @Override
  void extend(long length) throws IOException {
    if (length > file.length()) {
      file.setLength(length);
    }
  }

  @Override
  void reserve(long from, long to) throws IOException {
    if (to > reserved) {
      long end = Math.min(Pages.roundUp(to, SharedFile.ZEROS), length());
      file.zero(Math.max(from, reserved), end);
      reserved = end;
    }
  }

  @Override
  void beforeWrite() throws IOException {
    if (!Seal.isBroken(header)) {
      Seal.beginToBreak(header, file.inode);
      forceSeal();
      Seal.endBreak(header);
    }
  }

  @Override
  void force() throws IOException {
    if (!Seal.isIntact(header)) {
      forceAll();
      Seal.set(header);
    }
    forceSeal();
  }

  private void forceAll() throws IOException {
    if (lostWrite != null) {
      throw new IOException(name + " may have lost a write: " + lostWrite.getMessage(), lostWrite);
    }
    try {
      for (int i = 0; !LINUX && i < windows.size(); i++) {
        windows.get(i).force(Integer.MAX_VALUE);
      }
      file.force();
    } catch (IOException e) {
      lostWrite = e;
      throw e;
    }
  }

  /** Forces the first page alone. */
  void forceSeal() throws IOException {
    windows.get(0).force(Format.SEQUENCE);
  }

  /** Notes in the file that this process writes it. */
  void claim() {
    claimed = true;
    Seal.claim(header);
  }

  @Override
  synchronized void close(boolean deserted) throws IOException {
    closed = true;
    try {
      if (deserted) {
        unmap();
      }
    } finally {
      file.close(writable);
    }
  }

  private void unmap() throws IOException {
    if (claimed) {
      claimed = false;
      Seal.release(header);
    }
    super.close(/* deserted= */ true);
    for (FileWindow window : windows) {
      window.unmap();
    }
  }
}
