package io.tabhash.internal;

import org.jspecify.annotations.Nullable;

/** The library's system properties. One that a security manager hides counts as unset. */
public final class Settings {
  /** The mode for tests, which checks every access to native memory. */
  public static final boolean CHECKED = "true".equalsIgnoreCase(get("tabhash.checked"));

  /** Whether work that only saves time may run on a thread of ours. */
  public static final boolean HELPERS = !"false".equalsIgnoreCase(get("tabhash.helpers"));

  /** Whether either of the JDK's two {@code Unsafe}s may be used. */
  public static final boolean UNSAFE = !"false".equalsIgnoreCase(get("tabhash.unsafe"));

  /** Whether large blocks may lie in huge pages. */
  public static final boolean HUGE_PAGES = !"false".equalsIgnoreCase(get("tabhash.hugePages"));

  private Settings() {}

  /** {@return the number that a property holds, or the fallback} */
  public static long number(String name, long fallback) {
    return get(name) == null ? fallback : Long.getLong(name, fallback);
  }

  private static @Nullable String get(String name) {
    try {
      return System.getProperty(name);
    } catch (SecurityException hidden) {
      return null;
    }
  }
}
