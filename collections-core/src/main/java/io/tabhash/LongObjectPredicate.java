package io.tabhash;

/**
 * A test of an entry whose value is an object.
 *
 * @param <V> the type of the value
 */
@FunctionalInterface
public interface LongObjectPredicate<V> {
  /**
   * Tests an entry.
   *
   * @param key its key
   * @param value its value
   * @return whether it matches
   */
  boolean test(long key, V value);
}
