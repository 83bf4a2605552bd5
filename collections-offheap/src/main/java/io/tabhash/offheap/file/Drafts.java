package io.tabhash.offheap.file;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.READ;

import java.io.IOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Names drafts {@code .NAME.DIGITS.tabhash-tmp}, and clears away those of dead writers.
 *
 * <p>A service that is killed again and again would fill the disk with its drafts. So a writer
 * locks its draft before the first byte, the system drops the lock when the writer dies, and the
 * next writer deletes the drafts that have bytes but no lock.
 *
 * <p>It finds them by listing the folder, which takes long in a large one. So there a writer also
 * keeps an empty <i>flag</i>, {@code .NAME.tabhash-tmp}, for as long as it has its draft, and lists
 * the whole folder only if it finds one. Writers that overlap can take each other's flag down. A
 * dead one's draft then stays until the next finds a flag.
 */
final class Drafts {
  private static final String SUFFIX = ".tabhash-tmp";

  /** Keeps a draft's name within 255 bytes. */
  private static final int MAX_STEM_CODE_POINTS = 48;

  /** A folder with more files than this is large. */
  private static final int MAX_LISTED = 256;

  private static final SecureRandom RANDOM = new SecureRandom();

  /**
   * The first digits of this process's drafts, the same in every class loader. It must not test
   * those, since closing a file drops its own locks on it.
   */
  private static final String OWN = HexFormat.of().toHexDigits(identify(ProcessHandle.current()));

  private Drafts() {}

  /** The start tells apart the processes of containers, which often have the same number. */
  private static int identify(ProcessHandle process) {
    return Objects.hash(process.pid(), process.info().startInstant());
  }

  static Path newNameFor(Path target) {
    return target.resolveSibling(
        stemOf(target) + OWN + HexFormat.of().toHexDigits(RANDOM.nextInt()) + SUFFIX);
  }

  /** Readies the folder for a new draft. The caller ends with {@link #lowerFlag}. */
  static void deleteAbandoned(Path target) {
    if (!deleteAmongFirst(MAX_LISTED, target) && !raiseFlag(target)) {
      deleteAmongFirst(Long.MAX_VALUE, target);
    }
  }

  /** {@return whether that was all the files that can be listed} */
  private static boolean deleteAmongFirst(long count, Path target) {
    Pattern others =
        Pattern.compile(
            Pattern.quote(stemOf(target)) + "(?!" + OWN + ")\\p{XDigit}{16}\\" + SUFFIX);
    try (DirectoryStream<Path> folder = Files.newDirectoryStream(Folder.of(target))) {
      for (Path file : folder) {
        if (count-- == 0) {
          return false;
        }
        if (others.matcher(nameOf(file)).matches()) {
          deleteIfAbandoned(file);
        }
      }
    } catch (IOException | DirectoryIteratorException unreadable) {
      // A folder that cannot be listed may still take the new file.
    }
    return true;
  }

  /** {@return whether there was none} */
  private static boolean raiseFlag(Path target) {
    try {
      Files.createFile(flagOf(target));
      return true;
    } catch (IOException existsOrRefused) {
      return false;
    }
  }

  static void lowerFlag(Path target) {
    try {
      Files.deleteIfExists(flagOf(target));
    } catch (IOException notOurs) {
      // It only costs the next writer a listing.
    }
  }

  private static Path flagOf(Path target) {
    return target.resolveSibling(stemOf(target) + SUFFIX.substring(1));
  }

  private static void deleteIfAbandoned(Path draft) {
    try {
      // The size comes first: a draft with bytes is already locked.
      if (Files.isRegularFile(draft, NOFOLLOW_LINKS) && Files.size(draft) > 0) {
        try (AsynchronousFileChannel other = LocalDraft.open(draft, Set.of(READ))) {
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
  static boolean tryLock(AsynchronousFileChannel channel, boolean shared) {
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
