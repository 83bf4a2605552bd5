package io.tabhash.offheap;

import io.tabhash.OffHeapTable;
import io.tabhash.TableConfig;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table of any class that takes a config, with small numbers as its keys. */
record AnyTable(
    OffHeapTable table,
    IntConsumer adder,
    IntConsumer remover,
    IntPredicate holder,
    Supplier<AnyTable> copier) {
  record Kind(String name, Function<TableConfig, AnyTable> maker) {
    AnyTable create(TableConfig config) {
      return maker.apply(config);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Kind> kinds() {
    return Stream.concat(
        Arrays.stream(TableType.inMemory())
            .map(type -> new Kind(type.name(), config -> of(type.create(config)))),
        Stream.of(
            new Kind("objects", config -> of(new LongObjectMap<>(config))),
            new Kind("int objects", config -> of(new IntObjectMap<>(config))),
            new Kind("records", config -> of(new LongRecordMap(40, config))),
            new Kind("bytes", config -> of(new BytesMap(config))),
            new Kind("capped bytes", config -> of(new BytesMap(config, 1 << 24)))));
  }

  private static AnyTable of(Subject subject) {
    return new AnyTable(
        subject.table,
        subject::add,
        subject::remove,
        key -> subject.contains(key) && subject.get(key) == subject.type.valueFor(key),
        () -> of(subject.copy()));
  }

  private static AnyTable of(LongObjectMap<Integer> map) {
    return new AnyTable(
        map,
        key -> map.put(key, key),
        map::remove,
        key -> map.getOrDefault(key, -1) == key,
        () -> of(map.copy()));
  }

  private static AnyTable of(IntObjectMap<Integer> map) {
    return new AnyTable(
        map,
        key -> map.put(key, key),
        map::remove,
        key -> map.getOrDefault(key, -1) == key,
        () -> of(map.copy()));
  }

  private static AnyTable of(LongRecordMap map) {
    return new AnyTable(
        map,
        key -> map.putLong(map.insert(key), 32, key),
        map::removeKey,
        key -> map.containsKey(key) && map.getLong(map.find(key), 32) == key,
        () -> of(map.copy()));
  }

  private static AnyTable of(BytesMap map) {
    return new AnyTable(
        map,
        key -> map.put("key " + key, valueOf(key)),
        key -> map.remove("key " + key),
        key -> Arrays.equals(map.get("key " + key), valueOf(key)),
        () -> of(map.copy()));
  }

  private static byte[] valueOf(int key) {
    return new byte[key % 97 == 96 ? 5000 : key % 5 * 20];
  }

  /** Adds the keys from 0 to one below this. */
  AnyTable fill(int keys) {
    IntStream.range(0, keys).forEach(adder);
    return this;
  }

  AnyTable copy() {
    return copier.get();
  }

  boolean holdsExactly(int keys) {
    return table.size() == keys && IntStream.range(0, keys).allMatch(holder) && !holder.test(keys);
  }
}
