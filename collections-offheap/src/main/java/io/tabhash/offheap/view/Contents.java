package io.tabhash.offheap.view;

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

  public static <K, V> void replace(Map<K, V> view, Map<K, V> entries, int maxSize) {
    List<Map.Entry<K, V>> copy =
        entries.entrySet().stream()
            .map(entry -> Map.entry(entry.getKey(), entry.getValue()))
            .toList();
    checkRoom(copy.size(), copy.stream().map(Map.Entry::getKey), maxSize);
    view.clear();
    Refusals.whileCopying(() -> copy.forEach(entry -> view.put(entry.getKey(), entry.getValue())));
  }

  public static <K> void replace(Set<K> view, Set<K> keys, int maxSize) {
    List<K> copy = List.copyOf(keys);
    checkRoom(copy.size(), copy.stream(), maxSize);
    view.clear();
    view.addAll(copy);
  }

  /** A collection that goes by identity can hold one key twice. */
  private static void checkRoom(int count, Stream<?> keys, int maxSize) {
    Refusals.checkReplacement(count <= maxSize ? count : keys.distinct().count(), maxSize);
  }
}
