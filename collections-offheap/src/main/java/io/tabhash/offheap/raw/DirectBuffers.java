package io.tabhash.offheap.raw;

import java.lang.invoke.VarHandle;
import java.lang.reflect.Method;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Makes direct {@link ByteBuffer}s over native memory, which keep that memory's owner alive.
 *
 * <p>An Agrona buffer that wraps an address keeps nothing alive, and one that wraps another Agrona
 * buffer copies that one's fields and forgets it. Only a {@code ByteBuffer} is handed on. But
 * {@code allocateDirect} zeroes in one pause and counts against {@code -XX:MaxDirectMemorySize}.
 */
public abstract class DirectBuffers {
  /** {@return a maker of buffers, with an owner of its own} */
  public static DirectBuffers create() {
    return Memory.BY_FOREIGN ? new InArena() : new Forged();
  }

  /** {@return where the memory of any direct buffer starts} */
  public static long addressOf(ByteBuffer direct) {
    return Memory.BY_FOREIGN ? InArena.startOf(direct) : Forged.startOf(direct);
  }

  /** {@return what this maker and each of its buffers keep reachable} */
  public abstract Object owner();

  /** {@return a buffer in native byte order} */
  public abstract ByteBuffer over(long address, int bytes);

  /**
   * Points a duplicate of an empty buffer at the memory, and makes the owner its attachment: the
   * field by which the JDK's own slices hold their memory, and which further slices inherit.
   */
  private static final class Forged extends DirectBuffers {
    private static final UnsafeAccess UNSAFE = Objects.requireNonNull(Memory.UNSAFE);
    private static final ByteBuffer EMPTY = ByteBuffer.allocateDirect(0);
    private static final long ADDRESS = UNSAFE.offsetOf(Route.field(Buffer.class, "address"));
    private static final long CAPACITY = UNSAFE.offsetOf(Route.field(Buffer.class, "capacity"));
    private static final long ATTACHMENT = UNSAFE.offsetOf(Route.field(EMPTY.getClass(), "att"));

    static long startOf(ByteBuffer direct) {
      return UNSAFE.getLong(direct, ADDRESS);
    }

    @Override
    public Object owner() {
      return this;
    }

    @Override
    public ByteBuffer over(long address, int bytes) {
      ByteBuffer buffer = EMPTY.duplicate();
      UNSAFE.putReference(buffer, ATTACHMENT, this);
      UNSAFE.putLong(buffer, ADDRESS, address);
      UNSAFE.putInt(buffer, CAPACITY, bytes);
      VarHandle.fullFence(); // these fields are final, so nothing may read them ahead of the writes
      return buffer.clear().order(ByteOrder.nativeOrder());
    }
  }

  /** A segment's buffer keeps the scope of the segment's arena, so that scope is the owner. */
  private static final class InArena extends DirectBuffers {
    private static final Method OF_AUTO = Foreign.method("Arena", "ofAuto");
    private static final Method SCOPE = Foreign.method("Arena", "scope");
    private static final Method OF_ADDRESS =
        Foreign.method("MemorySegment", "ofAddress", long.class);
    private static final Method AS_BUFFER = Foreign.method("MemorySegment", "asByteBuffer");
    private static final Method REINTERPRET =
        Foreign.method(
            "MemorySegment", "reinterpret", long.class, Foreign.type("Arena"), Consumer.class);

    private final Object arena = Foreign.call(OF_AUTO, null);
    private final Object scope = Foreign.call(SCOPE, arena);

    static long startOf(ByteBuffer direct) {
      Object segment =
          Foreign.call(Foreign.method("MemorySegment", "ofBuffer", Buffer.class), null, direct);
      return (Long) Foreign.call(Foreign.method("MemorySegment", "address"), segment);
    }

    @Override
    public Object owner() {
      return scope;
    }

    @Override
    public ByteBuffer over(long address, int bytes) {
      Object start = Foreign.call(OF_ADDRESS, null, address);
      Object segment = Foreign.call(REINTERPRET, start, (long) bytes, arena, null);
      return ((ByteBuffer) Foreign.call(AS_BUFFER, segment)).order(ByteOrder.nativeOrder());
    }
  }
}
