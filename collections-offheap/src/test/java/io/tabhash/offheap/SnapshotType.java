package io.tabhash.offheap;

import io.tabhash.OffHeapTable;
import io.tabhash.TableConfig;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** One of the twelve maps and sets, driven by reflection through its public methods. */
record SnapshotType(String key, String value, String kind) {
  static List<SnapshotType> all() {
    return Stream.of("Long", "Int")
        .flatMap(k -> Stream.of("Long", "Int", "").map(v -> new SnapshotType(k, v, "Linear")))
        .flatMap(linear -> Stream.of(linear, linear.otherKind()))
        .toList();
  }

  SnapshotType otherKind() {
    return new SnapshotType(key, value, kind.equals("Linear") ? "Cuckoo" : "Linear");
  }

  boolean isSet() {
    return value.isEmpty();
  }

  /** {@return a table of these keys, cut to their type, each with its complement as the value} */
  OffHeapTable of(TableConfig config, long... keys) throws ReflectiveOperationException {
    Object table = type().getConstructor(TableConfig.class).newInstance(config);
    Method add =
        isSet()
            ? type().getMethod("add", primitive(key))
            : type().getMethod("put", primitive(key), primitive(value));
    for (long k : keys) {
      Object[] entry = {box(key, k), box(value, ~k)};
      add.invoke(table, isSet() ? new Object[] {entry[0]} : entry);
    }
    return (OffHeapTable) table;
  }

  void write(OffHeapTable table, Path file) throws ReflectiveOperationException {
    type().getMethod("writeTo", Path.class).invoke(table, file);
  }

  OffHeapTable read(Path file, TableConfig config) throws IOException {
    try {
      return (OffHeapTable)
          type().getMethod("readFrom", Path.class, TableConfig.class).invoke(null, file, config);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof IOException refusal) {
        throw refusal;
      }
      throw new AssertionError(e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(toString(), e);
    }
  }

  long missingValue(OffHeapTable map) throws ReflectiveOperationException {
    return ((Number) type().getMethod("missingValue").invoke(map)).longValue();
  }

  private Class<?> type() throws ClassNotFoundException {
    return Class.forName("io.tabhash.offheap." + this);
  }

  private static Class<?> primitive(String name) {
    return name.equals("Long") ? long.class : int.class;
  }

  private static Object box(String name, long number) {
    if (name.equals("Long")) {
      return number;
    }
    return (int) number;
  }

  @Override
  public String toString() {
    return key + value + kind + (isSet() ? "Set" : "Map");
  }
}
