package io.tabhash.bench.keys;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where the columns of an aligned table lie, so that a cell may hold spaces, or be empty. */
record Alignment(List<Alignment.Span> columns) {
  private static final Pattern PADDING = Pattern.compile("(?<=\\S) {2,}(?=\\S)");

  record Span(int from, int to) {
    String textOf(String line) {
      return line.substring(Math.min(from, line.length()), Math.min(to, line.length())).strip();
    }

    boolean isUsedBy(Word.Cut cut) {
      return !textOf(cut.line()).isEmpty();
    }
  }

  /** Returns the columns that a rule such as {@code ---- ------} underlines. */
  static Alignment ofRuler(String ruler) {
    return new Alignment(Word.allOf(ruler).stream().map(w -> new Span(w.from(), w.to())).toList());
  }

  /** Returns the columns between the gaps that run through all lines, or null if none does. */
  static @Nullable Alignment of(Word.@Nullable Cut header, List<Word.Cut> data) {
    var lines = new ArrayList<>(data);
    if (header != null) {
      lines.add(header);
    }
    var columns = new ArrayList<Span>();
    for (Span block : blocks(lines)) {
      int last = columns.size() - 1;
      if (last >= 0 && areOneColumn(columns.get(last), block, header, data)) {
        columns.set(last, new Span(columns.get(last).from(), block.to()));
      } else {
        columns.add(block);
      }
    }
    var alignment = new Alignment(columns);
    return columns.size() > 1 && alignment.isBeyondChance(lines) && alignment.isNamedBy(header)
        ? alignment
        : null;
  }

  /**
   * Padding within the last cell, such as a log's message, is no sign. Lines with equally many
   * words are best cut at each, unless wide gaps group them.
   */
  private boolean isBeyondChance(List<Word.Cut> lines) {
    List<List<String>> rows =
        lines.stream().map(line -> cells(line.words())).filter(Objects::nonNull).toList();
    boolean even = lines.stream().map(line -> line.words().size()).distinct().count() == 1;
    boolean wide =
        IntStream.range(1, width())
            .allMatch(i -> columns.get(i).from() - columns.get(i - 1).to() > 1);
    Stream<String> lastCells = rows.stream().map(row -> row.get(width() - 1));
    return gaps(lines.stream().map(Word.Cut::line)) > gaps(lastCells)
        && (wide || !even)
        && rows.stream().flatMap(List::stream).noneMatch(cell -> joinsNumbers(cell, even))
        && 2 * rows.stream().filter(row -> row.stream().anyMatch(PADDING.asPredicate())).count()
            < rows.size();
  }

  private static long gaps(Stream<String> texts) {
    return texts.flatMap(text -> PADDING.matcher(text).results()).count();
  }

  private static boolean joinsNumbers(String cell, boolean evenIfThousands) {
    List<String> words = Word.textsOf(cell);
    return words.size() > 1
        && words.stream().allMatch(Numbers::isNumber)
        && (evenIfThousands || !Numbers.isNumber(cell));
  }

  /** A title may stand where a header would, but seldom ends above the last column. */
  private boolean isNamedBy(Word.@Nullable Cut header) {
    return header == null || columns.get(width() - 1).isUsedBy(header);
  }

  int width() {
    return columns.size();
  }

  /** Returns a line's cells, or null if one of its words lies in no column, or in two. */
  @Nullable List<String> cells(List<Word> words) {
    var cells = new ArrayList<>(Collections.nCopies(columns.size(), ""));
    int column = 0;
    int previousEnd = 0;
    for (Word word : words) {
      while (column < columns.size() && columns.get(column).to() <= word.from()) {
        column++;
      }
      if (!reaches(word, column) || reaches(word, column + 1)) {
        return null;
      }
      String before = cells.get(column);
      String gap = before.isEmpty() ? "" : " ".repeat(word.from() - previousEnd);
      cells.set(column, before + gap + word.text());
      previousEnd = word.to();
    }
    return cells;
  }

  private boolean reaches(Word word, int column) {
    return column < columns.size() && columns.get(column).from() < word.to();
  }

  private static List<Span> blocks(List<Word.Cut> lines) {
    var used = new BitSet();
    lines.forEach(line -> line.words().forEach(word -> used.set(word.from(), word.to())));
    var blocks = new ArrayList<Span>();
    for (int from = used.nextSetBit(0); from >= 0; ) {
      int to = used.nextClearBit(from);
      blocks.add(new Span(from, to));
      from = used.nextSetBit(to);
    }
    return blocks;
  }

  /**
   * A gap of one space may lie within a name or a cell. It divides two blocks that each have a name
   * and data, and sets off row numbers. Without a header it divides blocks that every row uses.
   */
  private static boolean areOneColumn(
      Span left, Span right, Word.@Nullable Cut header, List<Word.Cut> data) {
    if (right.from() - left.to() > 1) {
      return false;
    }
    if (header == null) {
      return !data.stream().allMatch(line -> left.isUsedBy(line) && right.isUsedBy(line));
    }
    if (!right.isUsedBy(header) || data.stream().noneMatch(right::isUsedBy)) {
      return true;
    }
    return left.isUsedBy(header)
        ? data.stream().noneMatch(left::isUsedBy)
        : !data.stream().map(Word.Cut::line).map(left::textOf).allMatch(Numbers::isNumber);
  }
}
