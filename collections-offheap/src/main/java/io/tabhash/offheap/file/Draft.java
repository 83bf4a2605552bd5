package io.tabhash.offheap.file;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/**
 * The temporary file {@code .NAME.RANDOM.tabhash-tmp} beside the file that it will replace.
 *
 * <p>A killed writer leaves its draft behind, and a service that is killed again and again would
 * fill the disk with them. So a writer locks its draft before the first byte, the system drops the
 * lock when the writer dies, and the next writer deletes the drafts that have bytes but no lock.
 */
final class Draft implements Closeable {
  private static final String SUFFIX = ".tabhash-tmp";

  /** Keeps a draft's name within 255 bytes. */
  private static final int MAX_STEM_CODE_POINTS = 48;

  private static final SecureRandom RANDOM = new SecureRandom();

  /** This JVM's drafts, which it must not test: closing any channel drops the process's locks. */
  private static final Set<String> OWN = ConcurrentHashMap.newKeySet();

  private final Path target;
  private final Path path;
  private final Permissions permissions;
  private final FileChannel channel;

  private Draft(Path target, Path path) throws IOException {
    this.target = target;
    this.path = path;
    permissions = Permissions.of(target);
    channel = FileChannel.open(path, Set.of(CREATE_NEW, WRITE), permissions.whileWriting());
    OWN.add(nameOf(path));
    tryLock(channel, /* shared= */ false);
  }

  static Draft of(Path target) throws IOException {
    String name = stemOf(target) + HexFormat.of().toHexDigits(RANDOM.nextLong()) + SUFFIX;
    return new Draft(target, target.resolveSibling(name));
  }

  FileChannel channel() {
    return channel;
  }

  void publish() throws IOException {
    permissions.applyTo(path);
    channel.force(true);
    Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
  }

  /** Deletes the draft, unless it was published. */
  @Override
  public void close() throws IOException {
    try (channel) {
      Files.deleteIfExists(path);
    } finally {
      OWN.remove(nameOf(path));
    }
  }

  static void deleteAbandoned(Path target) {
    Pattern names = Pattern.compile(Pattern.quote(stemOf(target)) + "\\p{XDigit}{16}\\" + SUFFIX);
    try (DirectoryStream<Path> drafts =
        Files.newDirectoryStream(
            AtomicFile.folderOf(target), file -> names.matcher(nameOf(file)).matches())) {
      drafts.forEach(Draft::deleteIfAbandoned);
    } catch (IOException | DirectoryIteratorException unreadable) {
      // A folder that cannot be listed may still take the new file.
    }
  }

  private static void deleteIfAbandoned(Path draft) {
    try {
      // The size comes first: a draft with bytes is already locked, and in OWN if it is ours.
      if (Files.isRegularFile(draft, NOFOLLOW_LINKS)
          && Files.size(draft) > 0
          && !OWN.contains(nameOf(draft))) {
        try (FileChannel other = FileChannel.open(draft)) {
          if (tryLock(other, /* shared= */ true)) {
            Files.delete(draft);
          }
        }
      }
    } catch (IOException notOurs) {
      // It has just been published, or belongs to another user.
    }
  }

  /** Locks a byte far past the end, since on Windows a lock keeps readers out. */
  private static boolean tryLock(FileChannel channel, boolean shared) {
    try {
      return channel.tryLock(Long.MAX_VALUE - 1, 1, shared) != null;
    } catch (IOException | OverlappingFileLockException unavailable) {
      return false;
    }
  }

  private static String stemOf(Path target) {
    int[] start = nameOf(target).codePoints().limit(MAX_STEM_CODE_POINTS).toArray();
    return "." + new String(start, 0, start.length) + ".";
  }

  private static String nameOf(Path file) {
    return String.valueOf(file.getFileName());
  }
}
