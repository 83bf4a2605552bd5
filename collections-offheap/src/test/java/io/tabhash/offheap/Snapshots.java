package io.tabhash.offheap;

import io.tabhash.OffHeapTable;
import io.tabhash.TableConfig;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;

/** Calls {@code writeTo} and {@code readFrom} of any table of primitives. */
final class Snapshots {
  private interface Call {
    Object invoke() throws ReflectiveOperationException;
  }

  private Snapshots() {}

  static void write(Subject subject, Path file) throws IOException {
    write(subject.table, file);
  }

  static void write(OffHeapTable table, Path file) throws IOException {
    var unused = call(() -> table.getClass().getMethod("writeTo", Path.class).invoke(table, file));
  }

  static void write(OffHeapTable table, OutputStream out) throws IOException {
    var unused =
        call(() -> table.getClass().getMethod("writeTo", OutputStream.class).invoke(table, out));
  }

  static byte[] bytesOf(OffHeapTable table) throws IOException {
    var out = new ByteArrayOutputStream();
    write(table, out);
    return out.toByteArray();
  }

  static OffHeapTable read(TableType type, Path file, TableConfig config) throws IOException {
    return read(type, Path.class, file, config);
  }

  static OffHeapTable read(TableType type, InputStream in, TableConfig config) throws IOException {
    return read(type, InputStream.class, in, config);
  }

  private static <S> OffHeapTable read(TableType type, Class<S> kind, S source, TableConfig config)
      throws IOException {
    try (Subject sample = (type.isMapped() ? type.twin() : type).create()) {
      Class<?> tables = sample.table.getClass();
      return (OffHeapTable)
          call(
              () ->
                  tables
                      .getMethod("readFrom", kind, TableConfig.class)
                      .invoke(null, source, config));
    }
  }

  /** {@return a committed file of version 1: the keys -10 to 9, and the missing value -7} */
  static byte[] sample(String name) throws IOException {
    try (InputStream in = Snapshots.class.getResourceAsStream(name + "-v1.bin")) {
      return in.readAllBytes();
    }
  }

  private static Object call(Call call) throws IOException {
    try {
      return call.invoke();
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof IOException refusal) {
        throw refusal;
      }
      if (e.getCause() instanceof RuntimeException unchecked) {
        throw unchecked;
      }
      throw new AssertionError(e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
