package io.tabhash.bench.keys;

import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the header, the start of the data and the wanted columns among a file's first rows. */
final class Layout {
  private static final int MAX_LISTED = 50;
  private static final Pattern KEY_NAME = Pattern.compile("(?i).*(id|key)s?");

  private final List<Line> head;
  private final int usualWidth;
  private final @Nullable Line header;

  /**
   * Looks for a row that has all the wanted names, or else for one that looks like a header.
   *
   * @param wanted names, or numbers from 1
   */
  Layout(List<Line> head, List<String> wanted) {
    this.head = head;
    this.usualWidth = medianWidth(head.subList(head.size() / 2, head.size()));
    List<String> names = wanted.stream().filter(column -> !isNumber(column)).toList();
    this.header = rowWithAll(head, names).or(() -> likelyHeader(head, usualWidth)).orElse(null);
  }

  /** The index of the first row of data. */
  int firstData() {
    if (header != null) {
      return head.indexOf(header) + 1;
    }
    return IntStream.range(0, head.size())
        .filter(i -> head.get(i).hasNumber())
        .findFirst()
        .orElse(0);
  }

  /** The rows above the header, or above the data if there is none. */
  List<Line> title() {
    return head.subList(0, header == null ? firstData() : firstData() - 1);
  }

  /** The most cells that a row may have: more mean that a separator has split one. */
  int maxWidth() {
    return header == null && usualWidth > 1 ? Integer.MAX_VALUE : width();
  }

  /** The index of each wanted column, or, if none is named, of the only one with numbers. */
  List<Integer> find(List<String> wanted) throws IOException {
    if (wanted.isEmpty()) {
      return List.of(width() == 1 ? 0 : onlyColumnOfNumbers());
    }
    var columns = new ArrayList<Integer>();
    for (String column : wanted) {
      columns.add(isNumber(column) ? byNumber(Integer.parseInt(column)) : byName(column));
    }
    return columns;
  }

  private int onlyColumnOfNumbers() throws IOException {
    List<Line> data = head.subList(firstData(), head.size());
    int[] numeric =
        IntStream.range(0, width())
            .filter(i -> data.stream().anyMatch(line -> Numbers.looksNumeric(line.cell(i))))
            .toArray();
    if (numeric.length != 1) {
      throw new IOException("it has several columns; choose one with --column. " + listing());
    }
    return numeric[0];
  }

  private int width() {
    return header == null ? usualWidth : header.cells().size();
  }

  private int byNumber(int number) throws IOException {
    int widest = head.stream().mapToInt(line -> line.cells().size()).max().orElse(0);
    if (number < 1 || number > widest) {
      throw new IOException("it has no column " + number + ". " + listing());
    }
    return number - 1;
  }

  private int byName(String name) throws IOException {
    List<String> names = header == null ? List.of() : folded(header);
    int column = names.indexOf(fold(name));
    if (column < 0) {
      throw new IOException("it has no column " + Line.quote(name) + ". " + listing());
    }
    if (column != names.lastIndexOf(fold(name))) {
      throw new IOException(
          "several columns are named " + Line.quote(name) + "; choose by number. " + listing());
    }
    return column;
  }

  private String listing() {
    Line names = header;
    if (names == null) {
      return "It has no header, and its columns are numbered 1 to " + usualWidth;
    }
    return IntStream.range(0, Math.min(width(), MAX_LISTED))
        .mapToObj(i -> (i + 1) + " " + Line.quote(names.cell(i)))
        .collect(joining(", ", "Its columns are ", width() > MAX_LISTED ? ", ..." : ""));
  }

  /** Of several such rows the fullest, since details above a table may name a column too. */
  private static Optional<Line> rowWithAll(List<Line> head, List<String> names) {
    List<String> wanted = names.stream().map(Layout::fold).toList();
    return head.stream()
        .filter(line -> !wanted.isEmpty() && folded(line).containsAll(wanted))
        .max(comparingLong(Line::filled));
  }

  /** The fullest row of text above the data; of equals the last, unless one names a key. */
  private static Optional<Line> likelyHeader(List<Line> head, int width) {
    List<Line> above =
        head.stream().takeWhile(line -> !line.hasNumber() || 2 * line.filled() <= width).toList();
    boolean hasData = above.size() < head.size();
    var rank = comparingLong(Line::filled).thenComparing(Layout::namesKey);
    return above.stream()
        .filter(line -> !line.hasNumber() && 2 * line.filled() > width)
        .max(hasData ? rank.thenComparingLong(Line::number) : rank);
  }

  private static boolean namesKey(Line line) {
    return line.cells().stream().anyMatch(KEY_NAME.asMatchPredicate());
  }

  private static int medianWidth(List<Line> lines) {
    int[] widths = lines.stream().mapToInt(line -> line.cells().size()).sorted().toArray();
    return widths[widths.length / 2];
  }

  private static boolean isNumber(String column) {
    return column.matches("\\d{1,9}");
  }

  private static List<String> folded(Line line) {
    return line.cells().stream().map(Layout::fold).toList();
  }

  private static String fold(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC).strip().toLowerCase(Locale.ROOT);
  }
}
