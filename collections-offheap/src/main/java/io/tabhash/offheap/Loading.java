package io.tabhash.offheap;

import io.tabhash.OffHeapTable;

/** Fills a table that nobody else holds yet, so that a failure has to free it. */
final class Loading {
  interface Filler<T, E extends Exception> {
    void fill(T table) throws E;
  }

  private Loading() {}

  static <T extends OffHeapTable, E extends Exception> T fill(T table, Filler<T, E> filler)
      throws E {
    try {
      filler.fill(table);
      return table;
    } catch (Throwable failure) {
      table.close();
      throw failure;
    }
  }
}
