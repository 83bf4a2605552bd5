package io.tabhash.offheap.store;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What only a large {@link ReferenceStore} needs: its vacancies, and the places past its head.
 *
 * <p>Those lie in pages of 4,096 references, in directories of 4,096 pages. So none takes long to
 * allocate or copy, and none is a humongous object to the collector.
 */
final class Annex {
  private static final int PAGE_BITS = 12;
  private static final int DIRECTORY_BITS = 2 * PAGE_BITS;

  static final int PAGE = 1 << PAGE_BITS;

  final Vacancies vacancies;

  /** How many values the store takes, its head included. */
  int room;

  /** The first directory, which spares the first 16 million places one load. */
  private @Nullable Object[][] first = new Object[1][];

  private @Nullable Object[][][] directories = {first};
  private long paged;

  Annex(Vacancies vacancies) {
    this.vacancies = vacancies;
  }

  Annex copy() {
    var copy = new Annex(vacancies.copy());
    copy.room = room;
    copy.reserve((int) Math.min(paged, Integer.MAX_VALUE));
    for (long place = 0; place < paged; place += PAGE) {
      System.arraycopy(page((int) place), 0, copy.page((int) place), 0, PAGE);
    }
    return copy;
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

  /** Grows until its pages have this many places. */
  void reserve(int places) {
    while (paged < places) {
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

  /** Forgets the vacancies, and the references in this many places from the start. */
  void clear(int places) {
    vacancies.clear();
    for (long place = 0; place < places; place += PAGE) {
      Arrays.fill(page((int) place), 0, (int) Math.min(PAGE, places - place), null);
    }
  }
}
