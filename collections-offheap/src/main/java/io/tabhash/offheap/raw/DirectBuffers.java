package io.tabhash.offheap.raw;

import java.lang.invoke.VarHandle;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Makes direct {@link ByteBuffer}s that keep the owner of some native memory alive.
 *
 * <p>An Agrona buffer that wraps an address keeps nothing alive, and one that wraps another Agrona
 * buffer copies that one's fields and forgets it. Only a {@code ByteBuffer} is handed on. But
 * {@code allocateDirect} zeroes in one pause and counts against {@code -XX:MaxDirectMemorySize}. So
 * a duplicate of an empty buffer is pointed at the block, and given the owner as its attachment:
 * the field by which the JDK's own slices hold their memory, and which further slices inherit.
 */
public final class DirectBuffers {
  private static final ByteBuffer EMPTY = ByteBuffer.allocateDirect(0);
  private static final long ADDRESS = offsetOf(Buffer.class, "address");
  private static final long CAPACITY = offsetOf(Buffer.class, "capacity");
  private static final long ATTACHMENT = offsetOf(EMPTY.getClass(), "att");

  private DirectBuffers() {}

  /** {@return a buffer over native memory, in native byte order} */
  public static ByteBuffer over(Object owner, long address, int bytes) {
    ByteBuffer buffer = EMPTY.duplicate();
    Memory.ACCESS.putReference(buffer, ATTACHMENT, owner);
    Memory.ACCESS.putLong(buffer, ADDRESS, address);
    Memory.ACCESS.putInt(buffer, CAPACITY, bytes);
    VarHandle.fullFence(); // these fields are final, so nothing may read them ahead of the writes
    return buffer.clear().order(ByteOrder.nativeOrder());
  }

  /** {@return where the memory of any direct buffer starts} */
  public static long addressOf(ByteBuffer direct) {
    return Memory.ACCESS.getLong(direct, ADDRESS);
  }

  private static long offsetOf(Class<?> owner, String field) {
    return Memory.ACCESS.offsetOf(Route.field(owner, field));
  }
}
