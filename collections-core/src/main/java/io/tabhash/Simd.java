package io.tabhash;

import io.tabhash.internal.VectorChoice;

/**
 * Tells whether this JVM runs the SIMD path or the scalar one. The choice is made once. Both paths
 * give the same results in the same order; {@code -Dtabhash.simd=false} forces the scalar one.
 */
public final class Simd {
  private Simd() {}

  /** {@return whether the Vector API is in use} */
  public static boolean isEnabled() {
    return VectorChoice.ENABLED;
  }

  /** {@return one line for a log: the vector width, or why the scalar path runs} */
  public static String describe() {
    return VectorChoice.describe();
  }
}
