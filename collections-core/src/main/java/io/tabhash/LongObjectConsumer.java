package io.tabhash;

/**
 * An action on an entry whose value is an object.
 *
 * @param <V> the type of the value
 */
@FunctionalInterface
public interface LongObjectConsumer<V> {
  /**
   * Acts on an entry.
   *
   * @param key its key
   * @param value its value
   */
  void accept(long key, V value);
}
