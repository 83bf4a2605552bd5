package io.tabhash.offheap.view;

import io.tabhash.OffHeapTable;
import io.tabhash.TableConfig;
import io.tabhash.offheap.table.Context;
import io.tabhash.offheap.table.Refusals;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Replaces what a view holds. The new entries are copied first, since they may be a view of the
 * same table, hold a null, or be too many.
 */
public final class Contents {
  private Contents() {}

  public static <K, V> void replace(
      OffHeapTable table, TableConfig config, Map<K, V> view, Map<K, V> entries) {
    List<Map.Entry<K, V>> copy =
        entries.entrySet().stream()
            .map(entry -> Map.entry(entry.getKey(), entry.getValue()))
            .toList();
    makeRoom(table, config, copy.size(), copy.stream().map(Map.Entry::getKey));
    view.clear();
    Refusals.whileCopying(() -> copy.forEach(entry -> view.put(entry.getKey(), entry.getValue())));
  }

  public static <K> void replace(OffHeapTable table, TableConfig config, Set<K> view, Set<K> keys) {
    List<K> copy = List.copyOf(keys);
    makeRoom(table, config, copy.size(), copy.stream());
    view.clear();
    view.addAll(copy);
  }

  /**
   * Has any cap refuse while the old entries are still there. A collection that goes by identity
   * can hold one key twice.
   */
  private static void makeRoom(OffHeapTable table, TableConfig config, int count, Stream<?> keys) {
    int maxSize = config.maxSize();
    Refusals.checkReplacement(count <= maxSize ? count : keys.distinct().count(), maxSize);
    if (Context.of(config).hasCap()) {
      table.ensureCapacity(count);
    }
  }
}
