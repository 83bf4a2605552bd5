package io.tabhash.offheap.memory;

import org.agrona.UnsafeApi;

/**
 * Checks that Agrona may reach the JDK's {@code Unsafe}, before anything initialises a class that
 * would fail for good with a {@code NoClassDefFoundError}.
 */
public final class AgronaAccess {
  private static final String PACKAGE = "jdk.internal.misc";

  private AgronaAccess() {}

  /** Throws, with the flag to add, unless native memory can be used. */
  public static void require() {
    Module agrona = UnsafeApi.class.getModule();
    if (!Object.class.getModule().isExported(PACKAGE, agrona)) {
      String target = agrona.isNamed() ? agrona.getName() : "ALL-UNNAMED";
      throw new IllegalStateException(
          "tabhash needs native memory: start the JVM with --add-opens java.base/"
              + PACKAGE
              + "="
              + target);
    }
  }
}
