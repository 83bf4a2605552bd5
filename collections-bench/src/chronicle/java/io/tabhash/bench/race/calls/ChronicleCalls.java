package io.tabhash.bench.race.calls;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import java.nio.file.Path;
import java.io.UncheckedIOException;

import io.tabhash.bench.cli.InputException;
import io.tabhash.bench.race.Sizing;
import net.openhft.chronicle.core.values.LongValue;
import net.openhft.chronicle.map.ChronicleMap;
import net.openhft.chronicle.values.Values;

/**
 * Chronicle Map, in memory or in a file, with reused key and value objects so that it allocates nothing. It is
 * made for many threads and processes, and pays for its locks here too. It must be told its size.
 */
final class ChronicleCalls implements Calls<ChronicleMap<LongValue, LongValue>> {
  private final LongValue reusedKey = Values.newHeapInstance(LongValue.class);
  private final LongValue reusedValue = Values.newHeapInstance(LongValue.class);
  private final LongValue offHeapValue = Values.newNativeReference(LongValue.class);

  private final @Nullable Path file;
  private final boolean afterKill;

  ChronicleCalls(@Nullable Path file, boolean afterKill) {
    this.file = file;
    this.afterKill = afterKill;
  }

  /** In a file it would keep a checksum for each entry, which ours does not. */
  @Override
  public ChronicleMap<LongValue, LongValue> create(Sizing sizing) {
    if (sizing.entries() == 0) {
      throw new InputException("chronicle must be told its size, and cannot grow from empty");
    }
    var builder = ChronicleMap.of(LongValue.class, LongValue.class)
        .entries(sizing.entries())
        .putReturnsNull(true)
        .removeReturnsNull(true)
        .checksumEntries(false);
    if (file == null) {
      return builder.create();
    }
    try {
      return afterKill
          ? builder.recoverPersistedTo(file.toFile(), /* sameBuilderConfigAndLibraryVersion= */ true)
          : builder.createPersistedTo(file.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public long get(ChronicleMap<LongValue, LongValue> map, long key) {
    reusedKey.setValue(key);
    LongValue value = map.getUsing(reusedKey, reusedValue);
    return value == null ? 0 : value.getValue();
  }

  @Override
  public void put(ChronicleMap<LongValue, LongValue> map, long key, long value) {
    reusedKey.setValue(key);
    reusedValue.setValue(value);
    map.put(reusedKey, reusedValue);
  }

  @Override
  public long remove(ChronicleMap<LongValue, LongValue> map, long key) {
    reusedKey.setValue(key);
    try (var query = map.queryContext(reusedKey)) {
      query.updateLock().lock();
      var entry = query.entry();
      if (entry == null) {
        return 0;
      }
      long value = entry.value().getUsing(reusedValue).getValue();
      query.remove(entry);
      return value;
    }
  }

  @Override
  public long increment(ChronicleMap<LongValue, LongValue> map, long key) {
    reusedKey.setValue(key);
    return map.acquireUsing(reusedKey, offHeapValue).addValue(1);
  }

  @Override
  public void forEach(ChronicleMap<LongValue, LongValue> map, Visitor visitor) {
    map.forEachEntry(e -> visitor.visit(e.key().get().getValue(), e.value().get().getValue()));
  }

  @Override
  public long offHeapBytes(ChronicleMap<LongValue, LongValue> map) {
    return map.offHeapMemoryUsed();
  }

  @Override
  public void close(ChronicleMap<LongValue, LongValue> map) {
    map.close();
  }
}
