package io.tabhash.offheap.file;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * Replaces a file in one step: the new content goes to a {@link Draft}, is forced to disk, and only
 * then takes the file's name. So the name always stands for a whole file, and whoever has the old
 * one open or mapped keeps it.
 */
public final class AtomicFile {
  private static final int MAX_LINKS = 40;

  /** Writes the new content. */
  public interface Body {
    void writeTo(FileOutput out) throws IOException;
  }

  private AtomicFile() {}

  public static void write(Path file, Body body) throws IOException {
    Path target = resolve(file);
    Draft.deleteAbandoned(target);
    try (Draft draft = Draft.of(target)) {
      var out = new FileOutput(draft.channel());
      body.writeTo(out);
      out.flush();
      draft.publish();
    }
    forceFolder(folderOf(target));
  }

  /** Follows symbolic links, as writing in place would, and refuses what a rename would destroy. */
  private static Path resolve(Path file) throws IOException {
    Path target = file.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(target); links++) {
      if (links == MAX_LINKS) {
        throw new FileSystemException(file.toString(), null, "too many levels of symbolic links");
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw new IOException(file + " is not a regular file");
    }
    if (Files.notExists(folderOf(target))) {
      throw new NoSuchFileException(file.toString(), null, "its folder does not exist");
    }
    return target;
  }

  static Path folderOf(Path target) {
    return target.resolveSibling(".");
  }

  /** Makes the rename survive a power cut. */
  private static void forceFolder(Path folder) {
    try (FileChannel channel = FileChannel.open(folder)) {
      channel.force(true);
    } catch (IOException unsupported) {
      // Not every system can force a folder. A power cut then leaves the old file or the new.
    }
  }
}
