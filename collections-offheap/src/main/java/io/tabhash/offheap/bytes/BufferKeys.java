package io.tabhash.offheap.bytes;

import java.lang.ref.Reference;
import java.util.Objects;
import org.agrona.DirectBuffer;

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

  public static long claim(
      BytesTable table, DirectBuffer key, int offset, int length, int valueLength) {
    return after(
        key, table.claim(key.byteArray(), startOf(key, offset, length), length, valueLength));
  }

  public static long claimCounter(BytesTable table, DirectBuffer key, int offset, int length) {
    return after(key, table.claimCounter(key.byteArray(), startOf(key, offset, length), length));
  }

  public static boolean remove(BytesTable table, DirectBuffer key, int offset, int length) {
    boolean present = table.remove(key.byteArray(), startOf(key, offset, length), length);
    Reference.reachabilityFence(key);
    return present;
  }

  /** Keeps a direct buffer's memory until the engine is done with it. */
  private static long after(DirectBuffer key, long result) {
    Reference.reachabilityFence(key);
    return result;
  }

  /**
   * {@return where a range of a buffer starts} It checks the range itself: Agrona's checks can be
   * switched off, and some make an expandable buffer grow.
   */
  public static long startOf(DirectBuffer buffer, int offset, int length) {
    return buffer.addressOffset() + Objects.checkFromIndexSize(offset, length, buffer.capacity());
  }
}
