package io.tabhash.offheap.table;

import java.util.Objects;

/** Checks the arguments that every kind of table takes. */
public final class Arguments {
  private Arguments() {}

  public static void checkEntries(int entries) {
    if (entries < 0) {
      throw new IllegalArgumentException(
          "entries must be from 0 to " + Integer.MAX_VALUE + ", but is " + entries);
    }
  }

  public static void checkSweep(int maxSlots, Object filter) {
    Objects.requireNonNull(filter, "filter");
    if (maxSlots < 1) {
      throw new IllegalArgumentException("maxSlots must be at least 1, but is " + maxSlots);
    }
  }
}
