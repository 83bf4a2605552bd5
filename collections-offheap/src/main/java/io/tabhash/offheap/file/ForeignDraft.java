package io.tabhash.offheap.file;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;

/** A draft in a zip or the like, where a file may exist only once it is closed. */
final class ForeignDraft implements Draft {
  private final Path target;
  private final Path path;
  private final Permissions permissions;
  private final FileChannel channel;

  ForeignDraft(Path target, Path path, Permissions permissions) throws IOException {
    this.target = target;
    this.path = path;
    this.permissions = permissions;
    channel = FileChannel.open(path, Set.of(CREATE_NEW, WRITE), permissions.atFirst());
  }

  @Override
  public OutputStream begin() {
    return Channels.newOutputStream(channel);
  }

  @Override
  public void publish() throws IOException {
    channel.force(true);
    channel.close();
    permissions.applyTo(path);
    Files.move(path, target, ATOMIC_MOVE, REPLACE_EXISTING);
  }

  @Override
  public void close() throws IOException {
    try {
      channel.close();
    } finally {
      Files.deleteIfExists(path);
    }
  }
}
