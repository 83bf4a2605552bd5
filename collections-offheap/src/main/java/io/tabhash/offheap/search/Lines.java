package io.tabhash.offheap.search;

import io.tabhash.internal.VectorChoice;
import java.lang.invoke.MutableCallSite;

/**
 * The call sites of the {@linkplain Step steps}, as constants. Touch this class only where vectors
 * are enabled. The keys' and values' classes call them directly, since each level of calls above a
 * vector access brings the JIT nearer to its limit of inlining.
 *
 * <p>The JIT takes a constant call site's target for a constant, and inlines it. So a step costs
 * nothing for being replaceable: the JVM compiles its callers anew when it is replaced.
 */
final class Lines {
  static final boolean WIDE = VectorChoice.BITS >= 512;

  static final MutableCallSite AMONG_4_LONGS = Step.AMONG_4_LONGS.site;
  static final MutableCallSite AMONG_8_LONGS = Step.AMONG_8_LONGS.site;
  static final MutableCallSite AMONG_4_INTS = Step.AMONG_4_INTS.site;
  static final MutableCallSite AMONG_8_INTS = Step.AMONG_8_INTS.site;
  static final MutableCallSite AMONG_16_INTS = Step.AMONG_16_INTS.site;
  static final MutableCallSite SET_LONG = Step.SET_LONG.site;
  static final MutableCallSite SET_INT = Step.SET_INT.site;

  private Lines() {}

  /** Joins the searches of two halves without a branch. */
  static int join(int left, int right, int half) {
    return left + (right & ((half - 1 - left) >> 31));
  }
}
