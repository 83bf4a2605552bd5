package io.tabhash.offheap.serial;

import io.tabhash.internal.SerialLimits;
import java.io.InvalidClassException;
import java.io.ObjectInputStream;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells a stream's filter how long a map of objects is. The JDK does so at each value, unless that
 * is a string. A {@code HashMap} of strings is still checked, at each of its boxed keys.
 */
final class EntryMeter {
  /** A key, and the tag of its value. */
  private static final int LEAST_ENTRY_BYTES = Long.BYTES + 1;

  private final SerialLimits limits;
  private final int entries;

  /** The stream holds each of them once, however many keys share it. */
  private final Set<Object> strings = Collections.newSetFromMap(new IdentityHashMap<>());

  private long bytes;

  EntryMeter(ObjectInputStream in, int entries) throws InvalidClassException {
    this.entries = entries;
    limits = new SerialLimits(in);
    bytes = (long) entries * LEAST_ENTRY_BYTES;
    limits.admitEntries(entries, bytes);
  }

  void count(@Nullable Object value) throws InvalidClassException {
    if (limits.exist() && value instanceof String text && strings.add(text)) {
      bytes += text.length();
      limits.admitEntries(entries, bytes);
    }
  }
}
