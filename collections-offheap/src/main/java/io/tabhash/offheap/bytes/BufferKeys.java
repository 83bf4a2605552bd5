package io.tabhash.offheap.bytes;

import io.tabhash.offheap.raw.Memory;
import java.lang.ref.Reference;
import java.util.Objects;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** The engine's calls on a key in a buffer, whose own methods have returned before they begin. */
@SuppressWarnings("ReachabilityFenceUsage") // no access follows an exception
public final class BufferKeys {
  private BufferKeys() {}

  public static long find(BytesTable table, DirectBuffer key, int offset, int length) {
    return after(key, table.find(key.byteArray(), startOf(key, offset, length), length));
  }

  public static long findCounter(BytesTable table, DirectBuffer key, int offset, int length) {
    return after(key, table.findCounter(key.byteArray(), startOf(key, offset, length), length));
  }

  public static boolean put(
      BytesTable table,
      DirectBuffer key,
      int offset,
      int length,
      byte @Nullable [] value,
      long valueAt,
      int valueLength) {
    return after(
        key,
        table.put(
            key.byteArray(), startOf(key, offset, length), length, value, valueAt, valueLength));
  }

  public static long count(
      BytesTable table, DirectBuffer key, int offset, int length, long number, long keptBits) {
    return after(
        key, table.count(key.byteArray(), startOf(key, offset, length), length, number, keptBits));
  }

  public static boolean remove(BytesTable table, DirectBuffer key, int offset, int length) {
    return after(key, table.remove(key.byteArray(), startOf(key, offset, length), length));
  }

  /** Keeps a direct buffer's memory until the engine is done with it. */
  private static long after(DirectBuffer key, long result) {
    Reference.reachabilityFence(key);
    return result;
  }

  /** The same, for a key or a value. */
  public static boolean after(DirectBuffer buffer, boolean result) {
    Reference.reachabilityFence(buffer);
    return result;
  }

  /**
   * {@return where a range of a buffer starts} It checks the range itself: Agrona's checks can be
   * switched off, and some make an expandable buffer grow.
   */
  public static long startOf(DirectBuffer buffer, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, buffer.capacity());
    boolean byIndex = Memory.BY_FOREIGN && buffer.byteArray() != null;
    return (byIndex ? buffer.wrapAdjustment() : buffer.addressOffset()) + offset;
  }
}
