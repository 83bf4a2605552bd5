package io.tabhash.offheap.store;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An array of references that grows in bounded steps: pages of 4,096 references, in directories of
 * 4,096 pages. No array is longer than that, so none takes long to allocate or copy, and none is a
 * humongous object to the collector. The first page and the first directory start small.
 */
final class PagedObjectArray {
  private static final int PAGE_BITS = 12;
  private static final int PAGE = 1 << PAGE_BITS;
  private static final int DIRECTORY_BITS = 2 * PAGE_BITS;

  /** The first directory, which spares the first 16 million places one load. */
  private @Nullable Object[][] first = {new Object[0]};

  private @Nullable Object[][][] directories = {first};
  private long capacity;

  int capacity() {
    return (int) Math.min(capacity, Integer.MAX_VALUE);
  }

  @Nullable Object get(int place) {
    return page(place)[place & (PAGE - 1)];
  }

  void set(int place, @Nullable Object value) {
    page(place)[place & (PAGE - 1)] = value;
  }

  private @Nullable Object[] page(int place) {
    int page = place >>> PAGE_BITS;
    return page < first.length
        ? first[page]
        : directories[place >>> DIRECTORY_BITS][page & (PAGE - 1)];
  }

  /** Grows until there are this many places. */
  void reserve(int places) {
    if (capacity < Math.min(places, PAGE)) {
      first[0] = Arrays.copyOf(first[0], (int) Math.min(PAGE, Math.max(places, 2 * capacity)));
      capacity = first[0].length;
    }
    while (capacity < places) {
      int page = (int) (capacity >>> PAGE_BITS) & (PAGE - 1);
      directoryWithRoom((int) (capacity >>> DIRECTORY_BITS), page)[page] = new Object[PAGE];
      capacity += PAGE;
    }
  }

  private @Nullable Object[][] directoryWithRoom(int directory, int page) {
    if (directory == directories.length) {
      @Nullable Object[][][] more = Arrays.copyOf(directories, directory + 1);
      more[directory] = new Object[PAGE][];
      directories = more;
    } else if (page == directories[directory].length) {
      first = Arrays.copyOf(first, 2 * page);
      directories[0] = first;
    }
    return directories[directory];
  }

  /** Forgets the references in this many places from the start. */
  void clear(int places) {
    for (long place = 0; place < places; place += PAGE) {
      Arrays.fill(page((int) place), 0, (int) Math.min(PAGE, places - place), null);
    }
  }
}
