package io.tabhash.internal;

import org.jspecify.annotations.Nullable;

/**
 * Picks SIMD or scalar code, once. A vector that the JIT cannot compile is emulated, which is far
 * slower than scalar code and allocates, so any doubt means scalar.
 *
 * <p>Classes that import {@code jdk.incubator.vector} may be touched only behind {@link #ENABLED}.
 */
public final class VectorChoice {
  /** Before this JDK, the JIT emulates a part of the search with 128-bit vectors. */
  private static final int NARROW_FROM = 21;

  private static final @Nullable String OBSTACLE = findObstacle();

  /** Whether vector code may run. */
  public static final boolean ENABLED = OBSTACLE == null;

  /** The width of the vectors in use: 128 or more, or 0 on the scalar path. */
  public static final int BITS = ENABLED ? VectorLoads.preferredBits() : 0;

  /**
   * Whether a write gains from several vector stores in a row. With 128 bits each takes two, and on
   * JDK 17 and 21 they measured no faster than scalar stores.
   */
  public static final boolean CHEAP_STORES = BITS >= 256 && Runtime.version().feature() >= 25;

  private VectorChoice() {}

  /** {@return the path that runs and, if it is the scalar one, why} */
  public static String describe() {
    return ENABLED ? "SIMD, " + BITS + "-bit vectors" : "scalar: " + OBSTACLE;
  }

  private static @Nullable String findObstacle() {
    try {
      String obstacle = startObstacle();
      obstacle = obstacle != null ? obstacle : compilerObstacle();
      return obstacle != null ? obstacle : vectorObstacle();
    } catch (SecurityException e) {
      return "a security manager forbids a look at this JVM (" + e.getMessage() + ")";
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      return "this JVM's Vector API could not be bound (" + e + ")";
    }
  }

  private static @Nullable String startObstacle() {
    if ("false".equalsIgnoreCase(System.getProperty("tabhash.simd"))) {
      return "-Dtabhash.simd=false is set";
    }
    return ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()
        ? "start the JVM with --add-modules jdk.incubator.vector"
        : null;
  }

  private static @Nullable String vectorObstacle() throws ReflectiveOperationException {
    int bits = VectorLoads.preferredBits();
    if (bits < 128) {
      return "this processor's vectors have " + bits + " bits, and 128 are needed";
    }
    if (bits == 128 && Runtime.version().feature() < NARROW_FROM) {
      return "this processor's vectors have 128 bits, which need JDK " + NARROW_FROM;
    }
    VectorLoads.check();
    return null;
  }

  private static @Nullable String compilerObstacle() {
    if (ModuleLayer.boot().findModule("jdk.management").isEmpty()) {
      return "add the module jdk.management, which tells whether the C2 compiler is on";
    }
    return Jit.ofThisJvm().obstacle();
  }
}
