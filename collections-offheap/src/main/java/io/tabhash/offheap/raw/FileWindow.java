package io.tabhash.offheap.raw;

import io.tabhash.internal.Handles;
import java.io.IOException;
import java.lang.ref.Cleaner;
import java.lang.reflect.InvocationTargetException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;

/** A part of a file, mapped read-only until it is unmapped or unreachable. */
final class FileWindow {
  final ByteBuffer buffer;

  /** A second run does nothing. */
  final Runnable unmapping;

  FileWindow(FileChannel channel, long start, long bytes) throws IOException {
    UnsafeAccess unsafe = Memory.UNSAFE;
    if (unsafe != null) {
      buffer = channel.map(MapMode.READ_ONLY, start, bytes);
      unmapping = () -> unsafe.unmap(buffer);
    } else {
      Object arena = Foreign.call(Foreign.method("Arena", "ofShared"), null);
      Cleaner.Cleanable closing = JdkCleaner.call(this, Foreign.handle("Arena", "close"), arena);
      if (closing == null) {
        throw new IOException("no cleaner could be started, to unmap the file later");
      }
      buffer = mapIn(arena, channel, start, bytes);
      unmapping = closing::clean;
    }
  }

  private static ByteBuffer mapIn(Object arena, FileChannel channel, long start, long bytes)
      throws IOException {
    var map =
        Foreign.method(
            FileChannel.class, "map", MapMode.class, long.class, long.class, Foreign.type("Arena"));
    try {
      Object segment = map.invoke(channel, MapMode.READ_ONLY, start, bytes, arena);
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
