package io.tabhash.bench.keys;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The parts of a file's first rows: titles, the header and data. It finds the wanted columns. */
final class Layout {
  private static final int MAX_LISTED = 50;

  private final List<Line> head;
  private final List<Line> title;
  private final int firstData;
  private final @Nullable Line header;

  /** Whether the header surely has a name for each column, as a comment need not. */
  private final boolean binding;

  private final int width;

  private Layout(
      List<Line> head, int titleRows, int firstData, @Nullable Line header, boolean binding) {
    this.head = head;
    this.title = head.subList(0, titleRows);
    this.firstData = firstData;
    this.header = header;
    this.binding = binding;
    int names = header == null ? 0 : header.cells().size();
    this.width = binding ? names : Math.max(names, Headers.usualWidth(head));
  }

  /** Returns the layout in which one of the rows is the header. */
  static Layout under(Line header, List<Line> head) {
    int index = head.indexOf(header);
    return new Layout(head, index, index + 1, header, true);
  }

  /** Returns the layout of rows that are all data, in columns of known names. */
  static Layout named(Line names, List<Line> head) {
    return new Layout(head, 0, 0, names, true);
  }

  /** Returns the layout whose data start with the first number, perhaps named by a comment. */
  static Layout withoutHeaderRow(@Nullable Line comment, List<Line> head) {
    int first =
        IntStream.range(0, head.size()).filter(i -> head.get(i).hasNumber()).findFirst().orElse(0);
    return new Layout(head, first, first, comment, false);
  }

  static String skippedTitle(long line, String text) {
    return "skipped line " + line + " as a title: " + Line.quote(text);
  }

  /** The rows above the header, or above the data if there is none. */
  List<Line> title() {
    return title;
  }

  List<Line> data() {
    return head.subList(firstData, head.size());
  }

  /** Whether a row is the header again, as on a shell's next page or in files that were joined. */
  boolean repeatsHeader(Line row) {
    return header != null
        && row.cells().equals(header.cells())
        && (!row.hasNumber() || Headers.isFromPandas(row));
  }

  /** Refuses a row in which a separator has split a cell, or may have moved a wanted one. */
  void check(Line row, List<Integer> columns) throws IOException {
    boolean mayBeThousands =
        width == 1 && row.cell(1).length() == 3 && Numbers.isNumber(row.cell(1));
    if (row.cells().size() > width && (binding || mayBeThousands)) {
      throw new IOException(
          "line %d has %d cells, but the table has %d. Put quotes around a cell that holds the separator"
              .formatted(row.number(), row.cells().size(), width));
    }
    for (int column : columns) {
      if (column >= row.placed()) {
        throw new IOException(
            "line %d has more or fewer words than the table has columns, so column %d is unclear."
                    .formatted(row.number(), column + 1)
                + " Put quotes around a cell that is empty or holds a space");
      }
    }
  }

  /** The index of each wanted column, or, if none is named, of the only one with numbers. */
  List<Integer> find(List<String> wanted) throws IOException {
    if (wanted.isEmpty()) {
      return List.of(width == 1 ? 0 : onlyColumnOfNumbers());
    }
    var columns = new ArrayList<Integer>();
    for (String column : wanted) {
      columns.add(Headers.isNumber(column) ? byNumber(Integer.parseInt(column)) : byName(column));
    }
    return columns;
  }

  private int onlyColumnOfNumbers() throws IOException {
    int[] numeric =
        IntStream.range(0, width)
            .filter(i -> data().stream().anyMatch(line -> Numbers.looksNumeric(line.cell(i))))
            .toArray();
    if (numeric.length != 1) {
      throw new IOException("it has several columns; choose one with --column. " + listing());
    }
    return numeric[0];
  }

  private int byNumber(int number) throws IOException {
    int widest = head.stream().mapToInt(line -> line.cells().size()).max().orElse(0);
    if (number < 1 || number > Math.max(width, widest)) {
      throw new IOException("it has no column " + number + ". " + listing());
    }
    return number - 1;
  }

  private int byName(String name) throws IOException {
    int[] columns = header == null ? new int[0] : Headers.columnsOf(header, name);
    if (columns.length == 0) {
      throw new IOException("it has no column " + Line.quote(name) + ". " + listing());
    }
    if (columns.length > 1) {
      throw new IOException(
          "several columns are named " + Line.quote(name) + "; choose by number. " + listing());
    }
    return columns[0];
  }

  private String listing() {
    Line names = header;
    if (names == null) {
      return "It has no header, and its columns are numbered 1 to " + width;
    }
    String start = binding ? "Its columns are " : "By a comment, its columns may be ";
    return IntStream.range(0, Math.min(width, MAX_LISTED))
        .mapToObj(i -> (i + 1) + " " + Line.quote(names.cell(i)))
        .collect(joining(", ", start, width > MAX_LISTED ? ", ..." : ""));
  }
}
