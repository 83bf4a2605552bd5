package io.tabhash.offheap.file;

import java.io.IOException;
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

  private AtomicFile() {}

  public static void write(Path file, Output.Body body) throws IOException {
    FileWork.run(file, () -> replace(resolve(file), body));
  }

  private static Path replace(Path target, Output.Body body) throws IOException {
    try (Draft draft = Draft.of(target)) {
      Output.write(draft.begin(), body);
      draft.publish();
    }
    Folder.forceAround(target);
    return target;
  }

  /** Follows symbolic links, as writing in place would, and refuses what a rename would destroy. */
  private static Path resolve(Path file) throws IOException {
    Path target = file.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(target); links++) {
      if (links == MAX_LINKS) {
        throw new FileSystemException(
            FileWork.nameOf(file), null, "too many levels of symbolic links");
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw new IOException(FileWork.nameOf(file) + " is not a regular file");
    }
    if (Files.notExists(Folder.of(target))) {
      throw new NoSuchFileException(FileWork.nameOf(file), null, "its folder does not exist");
    }
    return target;
  }
}
