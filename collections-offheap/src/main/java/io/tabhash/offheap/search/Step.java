package io.tabhash.offheap.search;

import io.tabhash.internal.Handles;
import io.tabhash.internal.VectorChoice;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MutableCallSite;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * A search or store that starts as a method of {@link ScalarLines}. The {@link SearchWarmUp}
 * replaces that by the vector method of the same name.
 */
@SuppressWarnings("ImmutableEnumChecker") // the site is what changes
enum Step {
  AMONG_4_LONGS("among4Longs"),
  AMONG_8_LONGS("among8Longs"),
  AMONG_4_INTS("among4Ints"),
  AMONG_8_INTS("among8Ints"),
  AMONG_16_INTS("among16Ints"),
  SET_LONG("setLong"),
  SET_INT("setInt");

  final MutableCallSite site;
  private final String method;
  private final AtomicBoolean asked = new AtomicBoolean();

  Step(String method) {
    this.method = method;
    site = new MutableCallSite(Handles.of(MethodHandles.lookup().in(ScalarLines.class), method));
  }

  /** {@return the step that searches such a line} */
  static Step searching(int keys, int keyBytes) {
    if (keyBytes == Long.BYTES) {
      return keys == 8 && Lines.WIDE ? AMONG_8_LONGS : AMONG_4_LONGS;
    }
    if (keys == 4) {
      return AMONG_4_INTS;
    }
    return keys == 16 && Lines.WIDE ? AMONG_16_INTS : AMONG_8_INTS;
  }

  /** {@return true to the first caller alone} */
  boolean isFirstAskedFor() {
    return !asked.get() && asked.compareAndSet(false, true);
  }

  /** {@return whether its vector method is one of {@link NarrowLines}} */
  boolean isNarrow() {
    return VectorChoice.BITS < 256 && this != AMONG_4_INTS;
  }

  MethodHandle vectorMethod() {
    Class<?> owner = isNarrow() ? NarrowLines.class : VectorLines.class;
    return Handles.of(MethodHandles.lookup().in(owner), method);
  }
}
