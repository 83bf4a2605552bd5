package io.tabhash.offheap.store;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An array of references that grows in bounded steps.
 *
 * <p>The places asked for in advance are one plain array, the <i>head</i>, which a hit reaches a
 * fifth sooner. A small head grows by copying. The rest lie in pages of 4,096 references, in
 * directories of 4,096 pages, so none takes long to allocate or copy, and none is a humongous
 * object to the collector.
 */
final class PagedObjectArray {
  private static final int PAGE_BITS = 12;
  private static final int PAGE = 1 << PAGE_BITS;
  private static final int DIRECTORY_BITS = 2 * PAGE_BITS;

  /** A longer head could fail for want of one free stretch of heap. */
  private static final int MAX_HEAD = 1 << DIRECTORY_BITS;

  private @Nullable Object[] head;

  /** The first directory, which spares the first 16 million paged places one load. */
  private @Nullable Object[][] first = new Object[1][];

  private @Nullable Object[][][] directories = {first};
  private long paged;

  PagedObjectArray(int places) {
    head = new Object[Math.min(places, MAX_HEAD)];
    reserve(places);
  }

  int capacity() {
    return (int) Math.min(head.length + paged, Integer.MAX_VALUE);
  }

  /** {@return null for a negative place} */
  @Nullable Object get(int place) {
    @Nullable Object[] head = this.head;
    if (place >= 0 && place < head.length) {
      return head[place];
    }
    return place < 0 ? null : page(place - head.length)[(place - head.length) & (PAGE - 1)];
  }

  void set(int place, @Nullable Object value) {
    @Nullable Object[] head = this.head;
    if (place >= 0 && place < head.length) {
      head[place] = value;
    } else {
      page(place - head.length)[(place - head.length) & (PAGE - 1)] = value;
    }
  }

  private @Nullable Object[] page(int pastHead) {
    int page = pastHead >>> PAGE_BITS;
    return page < first.length
        ? first[page]
        : directories[pastHead >>> DIRECTORY_BITS][page & (PAGE - 1)];
  }

  /** Grows until there are this many places. */
  void reserve(int places) {
    if (head.length < Math.min(places, PAGE)) {
      head = Arrays.copyOf(head, Math.min(PAGE, Math.max(places, 2 * head.length)));
    }
    while (capacity() < places) {
      int page = (int) (paged >>> PAGE_BITS) & (PAGE - 1);
      directoryWithRoom((int) (paged >>> DIRECTORY_BITS), page)[page] = new Object[PAGE];
      paged += PAGE;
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
    Arrays.fill(head, 0, Math.min(places, head.length), null);
    for (long place = head.length; place < places; place += PAGE) {
      Arrays.fill(page((int) place - head.length), 0, (int) Math.min(PAGE, places - place), null);
    }
  }
}
