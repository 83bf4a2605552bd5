package io.tabhash.offheap.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Hands a file's mode, group and owner on to its replacement. A file that replaces none gets the
 * defaults of the process.
 */
record Permissions(@Nullable PosixFileAttributes previous) {
  static Permissions of(Path file) throws IOException {
    try {
      return new Permissions(Files.readAttributes(file, PosixFileAttributes.class));
    } catch (NoSuchFileException | UnsupportedOperationException nothingToKeep) {
      return new Permissions(null);
    }
  }

  /** {@return attributes under which nobody else can open a draft before {@link #applyTo}} */
  FileAttribute<?>[] atFirst() {
    return previous == null
        ? new FileAttribute<?>[0]
        : new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(mode("rw-------"))};
  }

  void applyTo(Path draft) throws IOException {
    if (previous == null) {
      return;
    }
    var view =
        Files.getFileAttributeView(draft, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
    Set<PosixFilePermission> mode = new HashSet<>(previous.permissions());
    try {
      view.setGroup(previous.group());
    } catch (IOException notAMember) {
      mode.removeAll(mode("---rwx---")); // those rights were meant for another group
    }
    if (!view.readAttributes().permissions().equals(mode)) { // some file systems refuse any chmod
      view.setPermissions(mode);
    }
    try {
      view.setOwner(previous.owner());
    } catch (IOException notPrivileged) {
      // Only the superuser can give a file away.
    }
  }

  private static Set<PosixFilePermission> mode(String letters) {
    return PosixFilePermissions.fromString(letters);
  }
}
