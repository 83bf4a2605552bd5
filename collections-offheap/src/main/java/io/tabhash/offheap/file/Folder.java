package io.tabhash.offheap.file;

import static java.nio.file.StandardOpenOption.READ;

import java.io.IOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Set;

/**
 * Forces a file's folder to disk, so that a rename survives a power cut. Where that is not to be
 * had, a power cut leaves the old file or the new, and nothing is said. Where it fails, the caller
 * hears of it.
 */
public final class Folder {
  private Folder() {}

  static Path of(Path file) {
    return file.resolveSibling(".");
  }

  public static void forceAround(Path file) throws IOException {
    try {
      if (FileWork.isLocal(file)) {
        forceLocal(of(file));
      } else {
        forceForeign(of(file));
      }
    } catch (AccessDeniedException | UnsupportedOperationException cannotOpen) {
      // Windows opens no folder, and others none that may only be written.
    } catch (IOException e) {
      if (!meansUnsupported(String.valueOf(e.getMessage()))) {
        String state = "it is written, but may not survive a power cut";
        throw FileWork.failure(file, state + ": forcing its folder failed (" + e + ")", e);
      }
    }
  }

  private static void forceLocal(Path path) throws IOException {
    try (AsynchronousFileChannel channel = LocalDraft.open(path, Set.of(READ))) {
      channel.force(true);
    }
  }

  private static void forceForeign(Path folder) throws IOException {
    FileChannel channel;
    try {
      channel = FileChannel.open(folder);
    } catch (FileSystemException noFile) {
      return;
    }
    try (channel) {
      channel.force(true);
    }
  }

  /**
   * Some network and user-space file systems answer EINVAL. The JDK gives only its text, in the
   * user's language, so that is compared with what a device answers.
   */
  private static boolean meansUnsupported(String message) {
    if (message.matches("(?i).*(invalid argument|not supported|not implemented).*")) {
      return true;
    }
    try {
      forceLocal(Path.of("/dev/null"));
      return false;
    } catch (IOException | UnsupportedOperationException invalidArgument) {
      return message.equals(invalidArgument.getMessage());
    }
  }
}
