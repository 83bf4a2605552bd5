package io.tabhash.bench.keys;

import static java.util.Comparator.comparingLong;

import java.io.IOException;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the header among a table's first rows, or among the comments above them. */
final class Headers {
  private static final Pattern KEY_NAME = Pattern.compile("(?i).*(id|key)s?");

  private Headers() {}

  /**
   * Looks for a row, and then a comment, that has all the wanted names; or else for one that looks
   * like a header.
   *
   * @param wanted names, or numbers from 1
   * @param comments those that are as wide as the table
   */
  static Layout find(
      List<Line> head, List<String> wanted, List<Line> comments, Consumer<String> notes)
      throws IOException {
    List<String> names = names(wanted);
    // The fullest, since details above a table may name a column too.
    var named = head.stream().filter(line -> hasAll(line, names)).max(comparingLong(Line::filled));
    if (named.isPresent()) {
      return Layout.under(named.get(), head);
    }
    Optional<Line> likely = likelyHeader(head, usualWidth(head));
    long above = likely.map(Line::number).orElse(0L);
    List<Line> below = comments.stream().filter(comment -> comment.number() > above).toList();
    Optional<Line> comment = commentWithAll(below, names);
    Optional<Line> lastComment = below.stream().filter(c -> !c.hasNumber()).reduce((a, b) -> b);
    long commentWidth = lastComment.map(Line::filled).orElse(0L);
    if (comment.isEmpty() && likely.isPresent() && likely.get().filled() >= commentWidth) {
      return Layout.under(likely.get(), head);
    }
    Optional<Line> header = comment.or(() -> lastComment);
    if (header.isPresent() && !names.isEmpty()) {
      notes.accept("took the comment on line " + header.get().number() + " as the header");
    }
    Layout layout = Layout.withoutHeaderRow(header.orElse(null), head);
    return header.isPresent() ? layout : allowForPandas(layout, head, notes);
  }

  /** Pandas names columns 0, 1 and so on, and leaves the name of its column of row labels empty. */
  private static Layout allowForPandas(Layout layout, List<Line> head, Consumer<String> notes) {
    Line first = layout.data().get(0);
    List<Line> rest = layout.data().subList(1, layout.data().size());
    if (isFromPandas(first)
        && rest.stream().allMatch(row -> !row.cell(0).isEmpty() || isFromPandas(row))) {
      notes.accept(
          "took line " + first.number() + " as a header that pandas wrote, and not as data");
      return Layout.under(first, head);
    }
    if (countsFromZero(first.cells()) || (first.cell(0).isEmpty() && !rest.isEmpty())) {
      notes.accept(
          "read line " + first.number() + " as data; if it is a header of numbers, delete it");
    }
    return layout;
  }

  static boolean isFromPandas(Line row) {
    return row.cell(0).isEmpty() && countsFromZero(row.cells().subList(1, row.cells().size()));
  }

  private static boolean countsFromZero(List<String> cells) {
    return IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals(String.valueOf(i)));
  }

  /** Returns the wanted columns that are given by name. */
  static List<String> names(List<String> wanted) {
    return wanted.stream().filter(column -> !isNumber(column)).toList();
  }

  /** Returns the wanted columns that are given by a number above 1. */
  static List<String> later(List<String> wanted) {
    return wanted.stream().filter(column -> column.matches("[2-9]|[1-9]\\d+")).toList();
  }

  static boolean isNumber(String column) {
    return column.matches("\\d{1,9}");
  }

  /** Whether a text is this name, in any letter case, and perhaps behind a comment's mark. */
  static boolean isNamed(String text, String name) {
    return fold(text).equals(fold(name)) || fold(Comments.withoutMark(text)).equals(fold(name));
  }

  /** Returns the columns of a name. The first may have a comment's mark in front of it. */
  static int[] columnsOf(Line header, String name) {
    String folded = fold(name);
    int[] exact =
        IntStream.range(0, header.cells().size())
            .filter(i -> fold(header.cell(i)).equals(folded))
            .toArray();
    return exact.length == 0 && !name.isEmpty() && isNamed(header.cell(0), name)
        ? new int[] {0}
        : exact;
  }

  static int usualWidth(List<Line> head) {
    return median(Rows.lastHalf(head).stream().mapToInt(line -> line.cells().size()));
  }

  static int median(IntStream widths) {
    int[] sorted = widths.sorted().toArray();
    return sorted[sorted.length / 2];
  }

  private static Optional<Line> commentWithAll(List<Line> comments, List<String> names)
      throws IOException {
    List<Line> named = comments.stream().filter(line -> hasAll(line, names)).toList();
    for (Line other : named) {
      if (!places(other, names).equals(places(named.get(0), names))) {
        throw new IOException(
            "the comments on lines %d and %d could each be the header; choose the column by number"
                .formatted(named.get(0).number(), other.number()));
      }
    }
    return named.stream().findFirst();
  }

  private static List<Integer> places(Line header, List<String> names) {
    return names.stream().map(name -> columnsOf(header, name)[0]).toList();
  }

  private static boolean hasAll(Line line, List<String> names) {
    return !names.isEmpty() && names.stream().allMatch(name -> columnsOf(line, name).length > 0);
  }

  /** The fullest row of text above the data; of equals the last, unless one names a key. */
  private static Optional<Line> likelyHeader(List<Line> head, int width) {
    List<Line> above =
        head.stream().takeWhile(line -> !line.hasNumber() || 2 * line.filled() <= width).toList();
    boolean hasData = above.size() < head.size();
    var rank = comparingLong(Line::filled).thenComparing(Headers::namesKey);
    return above.stream()
        .filter(line -> !line.hasNumber() && 2 * line.filled() > width)
        .max(hasData ? rank.thenComparingLong(Line::number) : rank);
  }

  private static boolean namesKey(Line line) {
    return line.cells().stream().anyMatch(KEY_NAME.asMatchPredicate());
  }

  private static String fold(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC).strip().toLowerCase(Locale.ROOT);
  }
}
