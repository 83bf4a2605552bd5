package io.tabhash.offheap.mapped;

import java.nio.ByteBuffer;
import org.agrona.concurrent.AtomicBuffer;
import org.jspecify.annotations.Nullable;

/** A caller's buffer: one window that never grows. */
final class BufferSpace extends Space {
  private static final int VECTOR_BYTES = 32;

  /** What keeps the memory alive. The caller may point its buffer at other memory later. */
  @SuppressWarnings("unused")
  private final @Nullable Object[] owners;

  private final long start;

  BufferSpace(AtomicBuffer buffer, boolean writable) {
    super("the buffer", writable);
    ByteBuffer direct = buffer.byteBuffer();
    owners = new @Nullable Object[] {buffer, direct};
    start = buffer.addressOffset();
    if (buffer.byteArray() != null) {
      throw new IllegalArgumentException(
          "the buffer lies on the heap; wrap a direct ByteBuffer, a mapping or an address");
    }
    if (start % Long.BYTES != 0) {
      throw new IllegalArgumentException("the buffer's address is no multiple of 8");
    }
    if (writable && direct != null && direct.isReadOnly()) {
      throw new IllegalArgumentException("the buffer is read-only; use wrapReadOnly");
    }
    if (buffer.capacity() < Buffers.bytesFor(0)) {
      throw new IllegalArgumentException(
          "the buffer has %d bytes, and the smallest map takes %d"
              .formatted(buffer.capacity(), Buffers.bytesFor(0)));
    }
    add(start, buffer.capacity());
  }

  @Override
  boolean canGrow() {
    return false;
  }

  @Override
  boolean takesVectors() {
    return start % VECTOR_BYTES == 0;
  }
}
