package io.tabhash.offheap.raw;

import io.tabhash.internal.Handles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.Cleaner;
import java.lang.reflect.InvocationTargetException;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;

/** A part of a file, mapped until it is unmapped or unreachable. */
public final class FileWindow {
  final ByteBuffer buffer;

  private final Runnable unmapping;

  public FileWindow(FileChannel channel, MapMode mode, long start, long bytes) throws IOException {
    UnsafeAccess unsafe = Memory.UNSAFE;
    if (unsafe != null) {
      buffer = map(channel, mode, start, bytes);
      unmapping = () -> unsafe.unmap(buffer);
    } else {
      Object arena = Foreign.call(Foreign.method("Arena", "ofShared"), null);
      Cleaner.Cleanable closing = JdkCleaner.call(this, Foreign.handle("Arena", "close"), arena);
      if (closing == null) {
        throw new IOException("no cleaner could be started, to unmap the file later");
      }
      buffer = mapIn(arena, channel, mode, start, bytes);
      unmapping = closing::clean;
    }
  }

  public long address() {
    return DirectBuffers.addressOf(buffer);
  }

  /**
   * Writes the changed pages of its first so many bytes to the disk. No interrupt disturbs that.
   */
  public void force(int bytes) throws IOException {
    try {
      ((MappedByteBuffer) buffer).force(0, Math.min(bytes, buffer.capacity()));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Nothing may touch it afterwards. A second call does nothing. */
  public void unmap() {
    unmapping.run();
  }

  /** The JDK makes the buffer by reflection, and reports a full stack or heap as its own fault. */
  private static ByteBuffer map(FileChannel channel, MapMode mode, long start, long bytes)
      throws IOException {
    try {
      return channel.map(mode, start, bytes);
    } catch (InternalError e) {
      if (e.getCause() instanceof InvocationTargetException wrapper
          && wrapper.getTargetException() instanceof VirtualMachineError real) {
        throw real;
      }
      throw e;
    }
  }

  private static ByteBuffer mapIn(
      Object arena, FileChannel channel, MapMode mode, long start, long bytes) throws IOException {
    var map =
        Foreign.method(
            FileChannel.class, "map", MapMode.class, long.class, long.class, Foreign.type("Arena"));
    try {
      Object segment = map.invoke(channel, mode, start, bytes, arena);
      return (ByteBuffer) Foreign.call(Foreign.method("MemorySegment", "asByteBuffer"), segment);
    } catch (InvocationTargetException e) {
      if (e.getTargetException() instanceof IOException failure) {
        throw failure;
      }
      throw Handles.unchecked(e.getTargetException());
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.toString(), e);
    }
  }
}
