package io.tabhash.bench.threads;

import java.util.Locale;

/** The maps that threads can share. The first is ours. */
public enum Sharer {
  /** {@code LongLongConcurrentMap}. */
  TABHASH,
  /** {@code ConcurrentHashMap}. */
  JDK,
  /** {@code NonBlockingHashMapLong}. */
  JCTOOLS,
  /** {@code ConcurrentLongLongHashMap}. */
  BOOKKEEPER;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
