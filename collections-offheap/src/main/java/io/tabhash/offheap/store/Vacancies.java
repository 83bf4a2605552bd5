package io.tabhash.offheap.store;

import java.util.Arrays;

/**
 * A set of places, from which any one can be taken in constant time. A word has a bit for each of
 * 32 places, and the words with a bit set form a stack.
 *
 * <pre>
 *       63                 32  31                  0
 * word  |  the word below it  |  a bit for each place  |
 * </pre>
 */
final class Vacancies {
  private static final int NONE = -1;
  private static final int WORD_BITS = 5;
  private static final int PAGE_BITS = 10;
  private static final int PAGE = 1 << PAGE_BITS;

  /** The first page grows by copying, and the others come whole. */
  private long[][] pages = {{}};

  private int pageCount = 1;
  private int top = NONE;

  Vacancies copy() {
    var copy = new Vacancies();
    copy.pages = new long[pageCount][];
    Arrays.setAll(copy.pages, page -> pages[page].clone());
    copy.pageCount = pageCount;
    copy.top = top;
    return copy;
  }

  /** Makes room for the places below this one, so that {@link #add} need not allocate. */
  void reserve(int places) {
    int words = (places >>> WORD_BITS) + 1;
    if (pages[0].length < Math.min(words, PAGE)) {
      pages[0] = Arrays.copyOf(pages[0], Math.min(PAGE, Math.max(words, 2 * pages[0].length)));
    }
    while (pageCount * PAGE < words) {
      if (pageCount == pages.length) {
        pages = Arrays.copyOf(pages, 2 * pageCount);
      }
      pages[pageCount] = new long[PAGE];
      pageCount++;
    }
  }

  boolean isEmpty() {
    return top == NONE;
  }

  void add(int place) {
    int number = place >>> WORD_BITS;
    long[] page = pages[number >>> PAGE_BITS];
    long word = page[number & (PAGE - 1)];
    if ((int) word == 0) {
      word = (long) top << Integer.SIZE;
      top = number;
    }
    page[number & (PAGE - 1)] = word | 1L << (place & (Integer.SIZE - 1));
  }

  /** {@return a place, which it has removed} It must not be empty. */
  int take() {
    int number = top;
    long[] page = pages[number >>> PAGE_BITS];
    long word = page[number & (PAGE - 1)];
    long rest = word & (word - 1);
    page[number & (PAGE - 1)] = rest;
    if ((int) rest == 0) {
      top = (int) (word >> Integer.SIZE);
    }
    return number << WORD_BITS | Long.numberOfTrailingZeros(word);
  }

  void clear() {
    while (top != NONE) {
      long[] page = pages[top >>> PAGE_BITS];
      int index = top & (PAGE - 1);
      top = (int) (page[index] >> Integer.SIZE);
      page[index] = 0;
    }
  }
}
