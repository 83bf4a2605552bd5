package io.tabhash.offheap.search;

import io.tabhash.TableConfig;

/** The values of a set, which take no room. */
public final class VoidValues {
  public static final int BYTES = 0;
  public static final boolean FLOATING = false;

  private VoidValues() {}

  public static long get(long address) {
    return 0;
  }

  public static void put(long address, long value) {}

  public static void set(long values, int index, long value) {}

  public static long widen(long value) {
    return 0;
  }

  public static long narrow(long wide) {
    return 0;
  }

  public static long add(long wide, long other) {
    return 0;
  }

  public static boolean equal(long wide, long other) {
    return true;
  }

  public static long missingOf(TableConfig config) {
    return 0;
  }
}
