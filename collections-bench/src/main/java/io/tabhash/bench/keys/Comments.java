package io.tabhash.bench.keys;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Tells comments, which start with {@code #} or {@code %}, from rows that do too. A row can do so
 * only where the first column holds text, such as {@code #1001} or {@code #java}, or where it
 * starts with a spreadsheet's {@code #N/A}. The comments above the data are kept, as one may be the
 * header.
 */
final class Comments {
  private static final Pattern FORMULA_ERROR =
      Pattern.compile("#(N/A|NAME\\?|DIV/0!|\\p{Lu}+[!?]|NV)(?![^\t;|,])");
  private static final Pattern MARK = Pattern.compile("^[#%]+\\s*");
  private static final Pattern MARK_AND_SPACE = Pattern.compile("[#%]+\\s");
  private static final Pattern LABEL = Pattern.compile("(?i)^(fields|columns|format):?\\s+");
  private static final Pattern ANY_GAP = Pattern.compile("[\\s,;]+");
  private static final Pattern DELIMITER = Pattern.compile("[\t;|,]|::");
  private static final Pattern QUOTE_AT_START = Pattern.compile("(^|[\t;|,]) *\"");
  private static final int MAX_KEPT = 1000;

  private final Splitter splitter;
  private final int width;
  private final boolean firstColumnHoldsText;
  private final Deque<TextLine> aboveData = new ArrayDeque<>();
  private boolean inData;
  private long skipped;
  private long firstMarkedRow;

  /** Learns from the first lines of a table what its rows look like. */
  Comments(List<TextLine> table, Splitter splitter) {
    this.splitter = splitter;
    List<List<String>> rows = table.stream().map(line -> splitter.glance(line.text())).toList();
    width = rows.isEmpty() ? 1 : Headers.median(Rows.lastHalf(rows).stream().mapToInt(List::size));
    firstColumnHoldsText =
        rows.stream()
            .anyMatch(c -> c.size() >= width && !Numbers.looksNumeric(c.get(0)) && hasNumber(c));
  }

  static boolean isMarked(TextLine line) {
    String text = line.bare();
    return (text.startsWith("#") || text.startsWith("%"))
        && !FORMULA_ERROR.matcher(text).lookingAt();
  }

  /** Whether a space follows the mark, as it does in few cells. */
  static boolean startsLikeProse(String text) {
    return MARK_AND_SPACE.matcher(TextLine.trim(text)).lookingAt();
  }

  static String withoutMark(String text) {
    return MARK.matcher(text).replaceFirst("");
  }

  static void reportSkipped(long comments, Consumer<String> notes) {
    if (comments > 0) {
      notes.accept("skipped " + comments + " comment line" + (comments > 1 ? "s" : ""));
    }
  }

  /** Returns the lines without a mark or, if those hold no data, also the marked ones that may. */
  static List<TextLine> likelyRows(List<TextLine> lines) {
    List<TextLine> plain = without(lines, Comments::isMarked);
    List<TextLine> more = without(lines, line -> startsLikeProse(line.text()));
    boolean delimited = Rows.most(Rows.lastHalf(more), Comments::isDelimited);
    boolean hasData =
        plain.stream()
            .filter(line -> isDelimited(line) || !delimited || Numbers.looksNumeric(line.bare()))
            .anyMatch(line -> Word.hasNumber(DELIMITER.matcher(line.text()).replaceAll(" ")));
    return hasData ? plain : more;
  }

  /** The further lines of a quoted cell are joined to its first, whatever they start with. */
  private static List<TextLine> without(List<TextLine> lines, Predicate<TextLine> isComment) {
    var kept = new ArrayList<TextLine>();
    boolean inQuotes = false;
    for (TextLine line : lines) {
      if (inQuotes || !isComment.test(line)) {
        kept.add(inQuotes ? joined(kept.remove(kept.size() - 1), line) : line);
        boolean odd = line.text().chars().filter(c -> c == '"').count() % 2 == 1;
        inQuotes = inQuotes ? !odd : odd && QUOTE_AT_START.matcher(line.text()).find();
      }
    }
    return kept;
  }

  private static TextLine joined(TextLine first, TextLine next) {
    return new TextLine(first.number(), first.text() + " " + next.text());
  }

  private static boolean isDelimited(TextLine line) {
    return DELIMITER.matcher(line.text()).find();
  }

  /** Returns whether a line is a comment, and counts it. */
  boolean skip(TextLine line) {
    if (!isMarked(line)) {
      return false;
    }
    if (isRow(line)) {
      firstMarkedRow = firstMarkedRow == 0 ? line.number() : firstMarkedRow;
      return false;
    }
    skipped++;
    if (!inData && aboveData.add(line) && aboveData.size() > MAX_KEPT) {
      aboveData.remove();
    }
    return true;
  }

  /** Takes note of a line that was no comment. */
  void passed(Line row) {
    inData = inData || (row.hasNumber() && 2 * row.filled() > width);
  }

  /** Returns the comments above the data that have a word for each column, cut into those. */
  List<Line> possibleHeaders() {
    return aboveData.stream().flatMap(line -> asHeader(line).limit(1)).toList();
  }

  void report(Consumer<String> notes) {
    reportSkipped(skipped, notes);
    if (firstMarkedRow > 0) {
      notes.accept("read line " + firstMarkedRow + " and any like it as data, and not as comments");
    }
  }

  private boolean isRow(TextLine line) {
    List<String> cells = splitter.glance(line.text());
    if (cells.size() < 2) {
      return false;
    }
    if (cells.get(0).isEmpty()) {
      return hasNumber(cells);
    }
    if (startsLikeProse(line.text())) {
      boolean isAlone = withoutMark(cells.get(0)).isEmpty();
      return firstColumnHoldsText && !isAlone && cells.size() == width && hasNumber(cells);
    }
    boolean opensQuote = cells.stream().anyMatch(cell -> cell.startsWith("\""));
    return firstColumnHoldsText && (hasNumber(cells) || opensQuote);
  }

  /** The mark may be part of the first name, as in "# of items", or be that name itself. */
  private Stream<Line> asHeader(TextLine line) {
    String unmarked = withoutMark(line.bare());
    String names = LABEL.matcher(unmarked).replaceFirst("");
    List<String> whole = splitter.glance(line.bare());
    List<String> marked = splitter.mayBeHeader(whole, width) ? whole : List.of();
    List<String> words = List.of(ANY_GAP.split(names, -1));
    Stream<List<String>> exact =
        Stream.of(marked, splitter.glance(unmarked), splitter.glance(names), words)
            .filter(cells -> cells.size() == width);
    return Stream.concat(exact, Stream.of(marked))
        .map(cells -> Line.of(line.number(), cells))
        .filter(header -> !header.cells().isEmpty());
  }

  private static boolean hasNumber(List<String> cells) {
    return cells.stream().skip(1).anyMatch(Numbers::isNumber);
  }
}
