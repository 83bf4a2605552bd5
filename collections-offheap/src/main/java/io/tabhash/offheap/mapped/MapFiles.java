package io.tabhash.offheap.mapped;

import io.tabhash.TableConfig;
import io.tabhash.offheap.file.Content;
import io.tabhash.offheap.file.FileWork;
import io.tabhash.offheap.file.Folder;
import io.tabhash.offheap.file.Header;
import io.tabhash.offheap.table.Context;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;

/** Opens maps in files. A refused file is left as it was. */
public final class MapFiles {
  private MapFiles() {}

  /** {@return the writer of a map with values of this size, which it creates if need be} */
  public static MappedTable open(Path file, Content content, int valueBytes, TableConfig config)
      throws IOException {
    FileSpace space = spaceOf(file, /* writable= */ true, config);
    try {
      byte[] start = space.readStart();
      if (Head.isUnborn(start)) {
        return create(file, space, content, valueBytes, config);
      }
      MappedTable table = attach(space, start, content, valueBytes, config);
      space.claim();
      return table;
    } catch (Throwable e) {
      closeAfter(e, space);
      throw e;
    }
  }

  /** {@return a reader of a map with values of any size} */
  public static MappedTable openReadOnly(Path file, Content content) throws IOException {
    TableConfig config = TableConfig.defaults();
    FileSpace space = spaceOf(file, /* writable= */ false, config);
    try {
      return attach(space, space.readStart(), content, Header.ANY_SIZE, config);
    } catch (Throwable e) {
      closeAfter(e, space);
      throw e;
    }
  }

  static FileSpace spaceOf(Path file, boolean writable, TableConfig config) throws IOException {
    Opening.checkPlatform(config);
    if (!FileWork.isLocal(file)) {
      throw new IOException(
          FileWork.nameOf(file) + " is no file of the system's, and cannot be mapped");
    }
    return new FileSpace(file, writable);
  }

  private static MappedTable attach(
      FileSpace space, byte[] start, Content content, int valueBytes, TableConfig config)
      throws IOException {
    Head head = Head.read(space.name, start, content, valueBytes);
    space.mapWhole(start);
    return Opening.attach(space, head, config);
  }

  /** All else is on the disk before the magic number, so a kill or a power cut leaves it unborn. */
  private static MappedTable create(
      Path file, FileSpace space, Content content, int valueBytes, TableConfig config)
      throws IOException {
    MappedTable table;
    try {
      space.startAfresh();
      int lines = Context.of(config).tuning.segmentLines();
      table = Opening.create(space, content, valueBytes, config, lines);
      table.force();
    } catch (IOException | UncheckedIOException e) {
      space.discard();
      Throwable cause = e instanceof UncheckedIOException ? e.getCause() : e;
      throw new IOException(
          space.name + " cannot be created: " + Objects.requireNonNull(cause).getMessage(), e);
    }
    Mapping mapping = table.enter();
    mapping.head.publish(mapping.header);
    space.forceSeal();
    Folder.forceAround(file.toRealPath());
    return table;
  }

  static void closeAfter(Throwable failure, FileSpace space) {
    try {
      space.close(/* deserted= */ true);
    } catch (IOException alsoFailed) {
      failure.addSuppressed(alsoFailed);
    }
  }
}
