package io.tabhash.offheap.file;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/** A temporary file beside the file that it will replace. */
sealed interface Draft extends Closeable permits LocalDraft, ForeignDraft {
  static Draft of(Path target) throws IOException {
    Path path = Drafts.newNameFor(target);
    Permissions permissions = Permissions.of(target);
    return FileWork.isLocal(target)
        ? new LocalDraft(target, path, permissions)
        : new ForeignDraft(target, path, permissions);
  }

  /** {@return where the content goes} It is called once, and the draft closes the stream. */
  OutputStream begin() throws IOException;

  /** Forces the content to disk, and gives it the target's name. */
  void publish() throws IOException;

  /** Deletes the draft, unless it was published. */
  @Override
  void close() throws IOException;
}
