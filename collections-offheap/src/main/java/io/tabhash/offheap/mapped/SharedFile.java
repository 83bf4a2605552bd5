package io.tabhash.offheap.mapped;

import io.tabhash.offheap.raw.FileWindow;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.ref.WeakReference;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * This process's descriptors of one file, and the writer's lock on it.
 *
 * <p>On POSIX, closing any descriptor of a file drops all of the process's locks on it. So every
 * map on the file shares these descriptors, and none is closed before the last map is. An interrupt
 * closes the channel that its thread is in. So only mapping goes through a channel that can be
 * interrupted, and that one's descriptor outlives it.
 */
final class SharedFile {
  /** How many bytes are zeroed in one call. */
  static final int ZEROS = 1 << 16;

  private static final byte[] BLANK = new byte[ZEROS];

  /** By the system's key. Weak, so that the JDK closes the descriptors of dropped maps. */
  private static final Map<Object, WeakReference<SharedFile>> OPEN = new HashMap<>();

  /** The file's number, or 0 where files have none. */
  final long inode;

  private final Object key;
  private final List<Descriptor> descriptors = new ArrayList<>();

  /** The one that reads, and the writer's once there has been one. It maps nothing. */
  private Descriptor main;

  private @Nullable FileLock lock;
  private int users;

  private static final class Descriptor extends RandomAccessFile {
    final boolean writable;

    Descriptor(Path path, boolean writable) throws IOException {
      super(path.toFile(), writable ? "rw" : "r");
      this.writable = writable;
    }

    /** Its channel calls this when it is interrupted. */
    @Override
    public void close() {}

    void closeForGood() throws IOException {
      super.close();
    }
  }

  private SharedFile(Path path, Object key, boolean writable) throws IOException {
    this.key = key;
    boolean numbered = path.getFileSystem().supportedFileAttributeViews().contains("unix");
    inode = numbered ? (Long) Files.getAttribute(path, "unix:ino") : 0;
    main = newDescriptor(path, writable);
  }

  static SharedFile open(Path path, boolean writer) throws IOException {
    synchronized (OPEN) {
      if (writer) {
        createIfAbsent(path);
      }
      Object key = keyOf(path);
      SharedFile file = find(key);
      if (file == null) {
        file = new SharedFile(path, key, writer);
        OPEN.put(key, new WeakReference<>(file));
      }
      file.enter(path, writer);
      return file;
    }
  }

  private static @Nullable SharedFile find(Object key) {
    for (var each = OPEN.values().iterator(); each.hasNext(); ) {
      if (each.next().refersTo(null)) {
        each.remove();
      }
    }
    WeakReference<SharedFile> known = OPEN.get(key);
    return known == null ? null : known.get();
  }

  private static void createIfAbsent(Path path) throws IOException {
    try {
      Files.createFile(path);
    } catch (FileAlreadyExistsException usual) {
      // Whoever gets the lock reads what is there.
    } catch (NoSuchFileException e) {
      throw new NoSuchFileException(path.toString(), null, "its folder does not exist");
    }
  }

  private static Object keyOf(Path path) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
    if (!attributes.isRegularFile()) {
      throw new IOException(path + " is not a regular file");
    }
    return attributes.fileKey() != null ? attributes.fileKey() : path.toRealPath();
  }

  private Descriptor newDescriptor(Path path, boolean writable) throws IOException {
    checkStillAt(path);
    var descriptor = new Descriptor(path, writable);
    try {
      checkStillAt(path);
    } catch (IOException e) {
      descriptor.closeForGood();
      throw e;
    }
    descriptors.add(descriptor);
    return descriptor;
  }

  boolean isAt(Path path) throws IOException {
    return keyOf(path).equals(key);
  }

  private void checkStillAt(Path path) throws IOException {
    if (!isAt(path)) {
      throw new IOException(path + " has been replaced by another file");
    }
  }

  private synchronized void enter(Path path, boolean writer) throws IOException {
    users++;
    try {
      if (writer) {
        lock(path);
      }
    } catch (IOException | RuntimeException e) {
      close(/* writer= */ false);
      throw e;
    }
  }

  /** The lock lies past any data, since on Windows it would keep readers out. */
  private void lock(Path path) throws IOException {
    if (!main.writable) {
      main = newDescriptor(path, true);
    }
    FileLock granted;
    try {
      granted = main.getChannel().tryLock(Long.MAX_VALUE - 1, 1, /* shared= */ false);
    } catch (OverlappingFileLockException inThisJvm) {
      granted = null;
    }
    if (granted == null) {
      throw taken(path);
    }
    lock = granted;
  }

  static IOException taken(Path path) {
    return new FileSystemException(
        path.toString(), null, "it already has a writer, which holds its lock; use openReadOnly");
  }

  synchronized byte[] readStart(int most) throws IOException {
    byte[] start = new byte[(int) Math.min(most, main.length())];
    main.seek(0);
    int filled = 0;
    for (int count = 0; count >= 0 && (filled += count) < start.length; ) {
      count = main.read(start, filled, start.length - filled);
    }
    return Arrays.copyOf(start, filled);
  }

  synchronized long length() throws IOException {
    return main.length();
  }

  synchronized void setLength(long length) throws IOException {
    main.setLength(length);
  }

  synchronized void write(long offset, byte[] bytes, int length) throws IOException {
    main.seek(offset);
    main.write(bytes, 0, length);
  }

  void zero(long from, long to) throws IOException {
    for (long offset = from; offset < to; offset += ZEROS) {
      write(offset, BLANK, (int) Math.min(ZEROS, to - offset));
    }
  }

  /** Only the writer calls this, and it takes too long to hold up the readers. */
  void force() throws IOException {
    main.getFD().sync();
  }

  /** The thread keeps an interrupt, whenever that comes. */
  synchronized FileWindow map(Path path, boolean writable, long start, long bytes)
      throws IOException {
    MapMode mode = writable ? MapMode.READ_WRITE : MapMode.READ_ONLY;
    boolean interrupted = false;
    try {
      while (true) {
        interrupted |= Thread.interrupted();
        try {
          return new FileWindow(channelToMap(path, writable), mode, start, bytes);
        } catch (ClosedByInterruptException e) {
          // The next round opens another descriptor.
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private FileChannel channelToMap(Path path, boolean writable) throws IOException {
    for (Descriptor each : descriptors) {
      if (!each.equals(main) && (each.writable || !writable) && each.getChannel().isOpen()) {
        return each.getChannel();
      }
    }
    return newDescriptor(path, writable).getChannel();
  }

  void close(boolean writer) throws IOException {
    synchronized (OPEN) {
      leave(writer);
    }
  }

  private synchronized void leave(boolean writer) throws IOException {
    if (writer && lock != null) {
      lock.release();
      lock = null;
    }
    if (--users == 0) {
      OPEN.remove(key);
      for (Descriptor each : descriptors) {
        each.closeForGood();
      }
    }
  }
}
