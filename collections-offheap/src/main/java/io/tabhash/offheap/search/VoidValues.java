package io.tabhash.offheap.search;

/** The values of a set, which take no room. */
public final class VoidValues {
  public static final int BYTES = 0;

  private VoidValues() {}

  public static long get(long address) {
    return 0;
  }

  public static void put(long address, long value) {}

  public static void set(long values, int index, long value) {}
}
