package io.tabhash.bench.keys;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The rows of a file, in one of the formats that a {@link Sheet} reads. */
interface Rows {
  /** So many rows show the layout, and how numbers are written. */
  int HEAD_ROWS = 200;

  /** So many lines in a row may be passed over, so that an endless stream of them ends. */
  int MAX_SKIPPED = 2_000_000;

  static IOException endless() {
    return new IOException("it has more than " + MAX_SKIPPED + " lines in a row without data");
  }

  /** Titles and headers stand at the top, so the lower half of a sample shows the data best. */
  static <T> List<T> lastHalf(List<T> rows) {
    return rows.subList(rows.size() / 2, rows.size());
  }

  /** Whether more than half pass. */
  static <T> boolean most(List<T> rows, Predicate<T> test) {
    return 2 * rows.stream().filter(test).count() > rows.size();
  }

  /** Returns the next row, or null at the end. */
  @Nullable Line next() throws IOException;

  /** Tells the header from the data, in the rows that {@link #head} gave. */
  Layout layout(List<Line> head, List<String> wanted) throws IOException;

  /** Returns a reader of this file's numbers, given its first rows of data. */
  Numbers numbers(List<Line> data);

  /** Says what was skipped or assumed in the course of the whole file. */
  void finish();

  /** Takes the first rows. */
  default List<Line> head() throws IOException {
    var head = new ArrayList<Line>();
    for (Line line = next(); line != null; line = head.size() < HEAD_ROWS ? next() : null) {
      head.add(line);
    }
    return head;
  }
}
