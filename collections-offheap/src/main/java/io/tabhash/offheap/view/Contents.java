package io.tabhash.offheap.view;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Replaces what a view holds. The new entries are copied first, since they may be a view of the
 * same table, or hold a null.
 */
public final class Contents {
  private Contents() {}

  public static <K, V> void replace(Map<K, V> view, Map<K, V> entries) {
    List<Map.Entry<K, V>> copy =
        entries.entrySet().stream()
            .map(entry -> Map.entry(entry.getKey(), entry.getValue()))
            .toList();
    view.clear();
    copy.forEach(entry -> view.put(entry.getKey(), entry.getValue()));
  }

  public static <K> void replace(Set<K> view, Set<K> keys) {
    List<K> copy = List.copyOf(keys);
    view.clear();
    view.addAll(copy);
  }
}
