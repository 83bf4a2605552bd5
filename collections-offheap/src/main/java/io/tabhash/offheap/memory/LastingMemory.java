package io.tabhash.offheap.memory;

import io.tabhash.offheap.raw.Audit;
import io.tabhash.offheap.raw.DirectBuffers;
import io.tabhash.offheap.raw.Memory;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * The few kilobytes that all tables share. They lie in direct buffers, which the JDK frees when the
 * library is unloaded: by then no thread of ours is left to do it.
 */
public final class LastingMemory {
  @SuppressWarnings("ModifiedButNotUsed") // it keeps the memory
  private static final List<ByteBuffer> HELD = new ArrayList<>();

  private LastingMemory() {}

  /** {@return the address of so many bytes, which starts a line} */
  public static long allocate(int bytes) {
    long address = (take(bytes + Memory.LINE) + Memory.LINE - 1) & -Memory.LINE;
    if (Memory.CHECKED) {
      Audit.allocated(address, bytes);
    }
    return address;
  }

  private static synchronized long take(int bytes) {
    try {
      ByteBuffer buffer = ByteBuffer.allocateDirect(bytes);
      HELD.add(buffer);
      return DirectBuffers.addressOf(buffer);
    } catch (OutOfMemoryError overTheDirectLimit) {
      return Memory.ACCESS.allocate(bytes);
    }
  }
}
