package io.tabhash.offheap;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An array of references that grows in bounded steps: pages of 4,096 references, on shelves of
 * 4,096 pages. No array is longer than that, so none takes long to allocate or copy, and none is a
 * humongous object to the collector. The first page and the first shelf start small.
 */
final class Shelves {
  private static final int PAGE_BITS = 12;
  private static final int PAGE = 1 << PAGE_BITS;
  private static final int SHELF_BITS = 2 * PAGE_BITS;

  /** The first shelf, which spares the first 16 million places one load. */
  private @Nullable Object[][] first = {new Object[0]};

  private @Nullable Object[][][] shelves = {first};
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
    return page < first.length ? first[page] : shelves[place >>> SHELF_BITS][page & (PAGE - 1)];
  }

  /** Grows until there are this many places. */
  void reserve(int places) {
    if (capacity < Math.min(places, PAGE)) {
      first[0] = Arrays.copyOf(first[0], (int) Math.min(PAGE, Math.max(places, 2 * capacity)));
      capacity = first[0].length;
    }
    while (capacity < places) {
      int page = (int) (capacity >>> PAGE_BITS) & (PAGE - 1);
      shelfWithRoom((int) (capacity >>> SHELF_BITS), page)[page] = new Object[PAGE];
      capacity += PAGE;
    }
  }

  private @Nullable Object[][] shelfWithRoom(int shelf, int page) {
    if (shelf == shelves.length) {
      @Nullable Object[][][] more = Arrays.copyOf(shelves, shelf + 1);
      more[shelf] = new Object[PAGE][];
      shelves = more;
    } else if (page == shelves[shelf].length) {
      first = Arrays.copyOf(first, 2 * page);
      shelves[0] = first;
    }
    return shelves[shelf];
  }

  /** Forgets the references in this many places from the start. */
  void clear(int places) {
    for (long place = 0; place < places; place += PAGE) {
      Arrays.fill(page((int) place), 0, (int) Math.min(PAGE, places - place), null);
    }
  }
}
