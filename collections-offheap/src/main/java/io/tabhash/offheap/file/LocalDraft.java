package io.tabhash.offheap.file;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileAttribute;
import java.util.Set;
import java.util.concurrent.Executors;

/**
 * A draft in the operating system's own files.
 *
 * <p>An interrupt closes a {@code FileChannel}, but neither the JDK's stream to a file nor an
 * asynchronous channel. So the one writes, and the other locks and forces, on the caller's thread.
 * Closing any descriptor of a file drops the process's locks on it, and setting its permissions
 * closes one. So that comes before the lock, and both stay open until the draft is published.
 */
final class LocalDraft implements Draft {
  private final Path target;
  private final Path path;
  private final Permissions permissions;
  private final AsynchronousFileChannel channel;
  private OutputStream stream = OutputStream.nullOutputStream();

  LocalDraft(Path target, Path path, Permissions permissions) throws IOException {
    this.target = target;
    this.path = path;
    this.permissions = permissions;
    Drafts.deleteAbandoned(target);
    try {
      channel = open(path, Set.of(CREATE_NEW, WRITE), permissions.atFirst());
    } catch (IOException e) {
      Drafts.lowerFlag(target);
      throw e;
    }
  }

  /** The pool gets no task. It stands in for the JDK's, whose threads on Windows never end. */
  static AsynchronousFileChannel open(
      Path path, Set<OpenOption> options, FileAttribute<?>... attributes) throws IOException {
    return AsynchronousFileChannel.open(path, options, Executors.newCachedThreadPool(), attributes);
  }

  @Override
  public OutputStream begin() throws IOException {
    stream = Files.newOutputStream(path, WRITE, NOFOLLOW_LINKS);
    permissions.applyTo(path);
    Drafts.tryLock(channel, /* shared= */ false);
    return stream;
  }

  @Override
  public void publish() throws IOException {
    channel.force(true);
    Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void close() throws IOException {
    OutputStream opened = stream;
    try (channel;
        opened) {
      Files.deleteIfExists(path);
      Drafts.lowerFlag(target);
    }
  }
}
