package io.tabhash.offheap.memory;

import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.agrona.UnsafeApi;

/**
 * Makes direct {@link ByteBuffer}s that keep a {@link Block} alive.
 *
 * <p>An Agrona buffer that wraps an address keeps nothing alive, and one that wraps another Agrona
 * buffer copies that one's fields and forgets it. Only a {@code ByteBuffer} is handed on. But
 * {@code allocateDirect} zeroes in one pause and counts against {@code -XX:MaxDirectMemorySize}. So
 * a duplicate of an empty buffer is pointed at the block, and given the block as its attachment:
 * the field by which the JDK's own slices hold their memory, and which further slices inherit.
 */
public final class BlockBuffers {
  private static final ByteBuffer EMPTY = ByteBuffer.allocateDirect(0);
  private static final long ADDRESS = UnsafeApi.objectFieldOffset(Buffer.class, "address");
  private static final long CAPACITY = UnsafeApi.objectFieldOffset(Buffer.class, "capacity");
  private static final long ATTACHMENT = UnsafeApi.objectFieldOffset(EMPTY.getClass(), "att");

  private BlockBuffers() {}

  /** {@return a buffer over part of the block, in native byte order} */
  public static ByteBuffer over(Block block, long offset, int bytes) {
    ByteBuffer buffer = EMPTY.duplicate();
    UnsafeApi.putReference(buffer, ATTACHMENT, block);
    UnsafeApi.putLong(buffer, ADDRESS, block.address() + offset);
    UnsafeApi.putInt(buffer, CAPACITY, bytes);
    UnsafeApi.fullFence(); // these fields are final, so nothing may read them ahead of the writes
    return buffer.clear().order(ByteOrder.nativeOrder());
  }
}
