package io.tabhash.bench.keys;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Decides what separates the cells of a table, from its first lines and the wanted columns. A mark
 * that most lines have comes first, then spaces; with neither, each line is one cell.
 */
final class Dialect {
  /** A separator that text never has. */
  private static final char NONE = '\u001f';

  /** A comma loses a tie, since it also stands inside numbers. */
  private static final String MARKS = "\t;|,";

  private static final String COLONS = "::";
  private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([^\"])\"?");
  private static final Pattern GROUPED = Pattern.compile("[+-]?\\d{1,3}(,\\d{3}){0,6}(\\.0+)?");
  private static final Pattern GROUPED_WORD =
      Pattern.compile("(?<!\\S)[+-]?\\d{1,3}(,\\d{3}){1,6}(\\.\\d+)?(?!\\S)");
  private static final int FEW_LINES = 4;

  private final List<TextLine> content;
  private final List<TextLine> table;
  private final List<String> wanted;
  private final Consumer<String> remarks;
  private final Spaces spaces;

  /** The table's lines, with a 0 for each quoted cell. */
  private final List<String> lines;

  /**
   * Looks at a sample.
   *
   * @param content its lines with the comments
   * @param table the same without
   */
  Dialect(
      List<TextLine> content, List<TextLine> table, List<String> wanted, Consumer<String> remarks) {
    this.content = content;
    this.table = table;
    this.wanted = wanted;
    this.remarks = remarks;
    String text = table.stream().map(TextLine::text).collect(joining("\n"));
    lines =
        CsvSplitter.QUOTED.matcher(text).replaceAll("0").lines().filter(Dialect::hasText).toList();
    spaces = new Spaces(content, lines, wanted, remarks);
  }

  Splitter splitter(ShellOutput shell) throws IOException {
    Matcher declared = DECLARED.matcher(table.isEmpty() ? "" : table.get(0).text());
    if (declared.matches()) {
      return marked(declared.group(1).charAt(0));
    }
    if (shell.isGrid()) {
      return new PlainSplitter("\\|");
    }
    TextLine ruler = shell.ruler();
    Splitter underlined = ruler == null ? null : SpaceSplitter.under(ruler, table);
    return underlined == null ? undeclared() : underlined;
  }

  private Splitter undeclared() throws IOException {
    char mark = mostCommonMark();
    if (Rows.most(Rows.lastHalf(lines), line -> line.contains(COLONS))
        && numbers(COLONS) > numbers(String.valueOf(mark))) {
      return new PlainSplitter(COLONS);
    }
    if (mark == '\t' && isPaddedWithTabs()) {
      return new PlainSplitter("\t+");
    }
    boolean hasNumbers = table.stream().anyMatch(line -> Word.hasNumber(line.text()));
    if (hasNumbers && (mark == NONE || isWithinCells(mark)) && spaces.separateColumns()) {
      return SpaceSplitter.of(table);
    }
    return marked(mark);
  }

  private Splitter marked(char mark) throws IOException {
    if (mark != ',' || !isGroupedNumbers() || wantsLaterGroup()) {
      return new CsvSplitter(mark);
    }
    if (wanted.contains("1")) {
      throw new IOException(
          "its commas may separate columns or thousands. For columns, add a header line;"
              + " for thousands, leave out --column");
    }
    remarks.accept(
        "reading commas as thousands separators; if they separate columns, add a header line");
    return new CsvSplitter(NONE);
  }

  /** A number has at most seven groups, so a column of two digits cannot be one of them. */
  private boolean wantsLaterGroup() {
    return Headers.later(wanted).stream().anyMatch(column -> column.length() == 1);
  }

  private char mostCommonMark() {
    char best = NONE;
    for (int i = 0; i < MARKS.length(); i++) {
      char mark = MARKS.charAt(i);
      if (Rows.most(Rows.lastHalf(lines), line -> line.indexOf(mark) >= 0)
          && count(mark) > count(best)) {
        best = mark;
      }
    }
    return best;
  }

  /** Whether a mark that most lines have is rather part of columns that spaces separate. */
  private boolean isWithinCells(char mark) {
    if (headerHas(mark)) {
      return false;
    }
    List<String> data = Rows.lastHalf(lines);
    return numbers(String.valueOf(mark)) == 0
        || (mark == ',' && data.stream().allMatch(Dialect::hasCommasOnlyInThousands))
        || (mark == '\t' && mixesTabsAndSpaces());
  }

  private static boolean hasCommasOnlyInThousands(String line) {
    List<String> words = Word.textsOf(line);
    return words.size() > 1
        && !GROUPED_WORD.matcher(line).replaceAll("").contains(",")
        && (line.strip().contains("  ") || words.stream().allMatch(Numbers::isNumber));
  }

  /** Whether all rows have equally many numbers, of which some rows divide none by a tab. */
  private boolean mixesTabsAndSpaces() {
    List<String> data = lines.stream().filter(Word::hasNumber).toList();
    return data.stream().flatMap(line -> Word.textsOf(line).stream()).allMatch(Numbers::isNumber)
        && data.stream().map(line -> Word.allOf(line).size()).distinct().count() == 1
        && data.stream().anyMatch(line -> line.indexOf('\t') < 0);
  }

  /** Whether the rows differ in their tabs but not in their cells, as when tabs align them. */
  private boolean isPaddedWithTabs() {
    List<String> rows = lines.stream().filter(line -> line.indexOf('\t') >= 0).toList();
    return (headerHas('\t') || rows.size() > FEW_LINES)
        && rows.stream().noneMatch(row -> row.startsWith("\t") || row.endsWith("\t"))
        && rows.stream().map(row -> row.split("\t", -1).length).distinct().count() > 1
        && rows.stream().map(row -> row.split("\t+", -1).length).distinct().count() == 1;
  }

  /** Whether the data are all like 1,234,567, under no header that has commas too. */
  private boolean isGroupedNumbers() {
    List<String> data =
        lines.stream().map(String::strip).dropWhile(line -> !Numbers.looksNumeric(line)).toList();
    int header = lines.size() - data.size() - 1;
    return !data.isEmpty()
        && (header < 0 || lines.get(header).indexOf(',') < 0)
        && !hasCommentLike(data.get(0))
        && data.stream().filter(Numbers::looksNumeric).allMatch(GROUPED.asMatchPredicate());
  }

  /** Whether a comment above the table has as many commas as a row, and so may be its header. */
  private boolean hasCommentLike(String row) {
    int cells = row.split(",", -1).length;
    return cells > 1
        && content.stream()
            .takeWhile(Comments::isMarked)
            .anyMatch(comment -> comment.text().split(",", -1).length == cells);
  }

  private boolean headerHas(char mark) {
    return lines.stream()
        .takeWhile(line -> !Word.hasNumber(line.replace(mark, ' ')))
        .reduce((above, last) -> last)
        .filter(header -> header.indexOf(mark) >= 0)
        .isPresent();
  }

  /** How many cells of the data are numbers, if this separates them. */
  private long numbers(String separator) {
    Pattern pattern = Pattern.compile(separator, Pattern.LITERAL);
    return Rows.lastHalf(lines).stream()
        .flatMap(line -> Stream.of(pattern.split(line, -1)))
        .filter(cell -> Numbers.isNumber(TextLine.trim(cell)))
        .count();
  }

  private long count(char mark) {
    return lines.stream().filter(line -> line.indexOf(mark) >= 0).count();
  }

  private static boolean hasText(String line) {
    return line.chars().anyMatch(c -> c > ' ' && MARKS.indexOf(c) < 0);
  }
}
