package io.tabhash.offheap.search;

import io.tabhash.internal.Handles;
import io.tabhash.internal.VectorChoice;
import java.lang.invoke.MutableCallSite;

/**
 * The SIMD path's searches and stores, each put together from {@linkplain Step steps} that fit this
 * processor's vectors. Touch this class only where vectors are enabled.
 *
 * <p>The JIT takes a constant call site's target for a constant, and inlines it. So a step costs
 * nothing for being replaceable: the JVM compiles its callers anew when it is replaced.
 */
final class Lines {
  static final boolean WIDE = VectorChoice.BITS >= 512;

  private static final MutableCallSite AMONG_4_LONGS = Step.AMONG_4_LONGS.site;
  private static final MutableCallSite AMONG_8_LONGS = Step.AMONG_8_LONGS.site;
  private static final MutableCallSite AMONG_4_INTS = Step.AMONG_4_INTS.site;
  private static final MutableCallSite AMONG_8_INTS = Step.AMONG_8_INTS.site;
  private static final MutableCallSite AMONG_16_INTS = Step.AMONG_16_INTS.site;
  static final MutableCallSite SET_LONG = Step.SET_LONG.site;
  static final MutableCallSite SET_INT = Step.SET_INT.site;

  private Lines() {}

  static int indexOfLong(long line, int keys, long key) {
    try {
      if (keys == 8 && WIDE) {
        return (int) AMONG_8_LONGS.getTarget().invokeExact(line, key);
      }
      int index = (int) AMONG_4_LONGS.getTarget().invokeExact(line, key);
      return keys == 4
          ? index
          : join(index, (int) AMONG_4_LONGS.getTarget().invokeExact(line + 32, key), 4);
    } catch (Throwable t) {
      throw Handles.unchecked(t);
    }
  }

  static int indexOfInt(long line, int keys, long key) {
    try {
      if (keys == 4) {
        return (int) AMONG_4_INTS.getTarget().invokeExact(line, key);
      }
      if (keys == 16 && WIDE) {
        return (int) AMONG_16_INTS.getTarget().invokeExact(line, key);
      }
      int index = (int) AMONG_8_INTS.getTarget().invokeExact(line, key);
      return keys == 8
          ? index
          : join(index, (int) AMONG_8_INTS.getTarget().invokeExact(line + 32, key), 8);
    } catch (Throwable t) {
      throw Handles.unchecked(t);
    }
  }

  /** Joins the searches of two halves without a branch. */
  private static int join(int left, int right, int half) {
    return left + (right & ((half - 1 - left) >> 31));
  }
}
