package io.tabhash.bench.keys;

import static java.util.Comparator.comparingLong;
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
  private static final List<Character> MARKS = List.of('\t', ';', '|', ',');

  private static final String COLONS = "::";
  private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([^\"])\"?");
  private static final Pattern GROUPED = Pattern.compile("[+-]?\\d{1,3}(,\\d{3}){0,6}(\\.0+)?");
  private static final Pattern GROUPED_WORD =
      Pattern.compile("(?<!\\S)[+-]?\\d{1,3}(,\\d{3}){1,6}(\\.\\d+)?(?!\\S)");
  private static final int FEW_LINES = 4;

  private final List<TextLine> content;
  private final List<TextLine> table;
  private final List<String> wanted;
  private final Consumer<String> notes;

  /** The table's lines, with a 0 for each quoted cell. */
  private final List<String> lines;

  /**
   * Looks at a sample.
   *
   * @param content its lines with the comments
   * @param table the same without
   */
  Dialect(
      List<TextLine> content, List<TextLine> table, List<String> wanted, Consumer<String> notes) {
    this.content = content;
    this.table = table;
    this.wanted = wanted;
    this.notes = notes;
    String text = table.stream().map(TextLine::text).collect(joining("\n"));
    lines =
        CsvSplitter.QUOTED.matcher(text).replaceAll("0").lines().filter(Dialect::hasText).toList();
  }

  Splitter splitter(ShellOutput shell) throws IOException {
    Matcher declared = DECLARED.matcher(table.isEmpty() ? "" : table.get(0).text());
    if (declared.matches()) {
      return marked(declared.group(1).charAt(0));
    }
    if (shell.isGrid()) {
      return Splitter.at("\\|");
    }
    TextLine ruler = shell.ruler();
    Splitter underlined = ruler == null ? null : SpaceSplitter.under(ruler, table);
    return underlined == null ? undeclared() : underlined;
  }

  private Splitter undeclared() throws IOException {
    List<Character> marks = commonMarks();
    char mark = marks.isEmpty() ? NONE : marks.get(0);
    if (Rows.most(Rows.lastHalf(lines), line -> line.contains(COLONS))
        && numbers(COLONS) > numbers(String.valueOf(mark))) {
      return Splitter.at(COLONS);
    }
    if (mark == '\t' && isPaddedWithTabs()) {
      notes.accept("reading several tabs in a row as one separator, and not as empty cells");
      return Splitter.at("\t+");
    }
    boolean hasNumbers = table.stream().anyMatch(line -> Word.hasNumber(line.text()));
    if (hasNumbers && (mark == NONE || isWithinCells(mark)) && spacesSeparateColumns()) {
      SpaceSplitter splitter = SpaceSplitter.of(table);
      if (splitter.alignment() != null) {
        notes.accept("reading the columns by their position, since they are aligned");
      }
      return splitter;
    }
    if (marks.size() > 1) {
      String name = mark == '\t' ? "tabs" : "\"" + mark + "\"";
      notes.accept("cutting cells at " + name + ", although most lines have another separator too");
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
    notes.accept(
        "reading commas as thousands separators; if they separate columns, add a header line");
    return new CsvSplitter(NONE);
  }

  /** A number has at most seven groups, so a column of two digits cannot be one of them. */
  private boolean wantsLaterGroup() {
    return Headers.later(wanted).stream().anyMatch(column -> column.length() == 1);
  }

  /** Returns the marks that most lines have, the most common first. */
  private List<Character> commonMarks() {
    return MARKS.stream().filter(this::isCommon).sorted(comparingLong(m -> -count(m))).toList();
  }

  private boolean isCommon(char mark) {
    return Rows.most(Rows.lastHalf(lines), line -> line.indexOf(mark) >= 0);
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

  /** Where each line could as well be one number, as {@code 827 819} could, something must tell. */
  private boolean spacesSeparateColumns() throws IOException {
    List<String> bare = lines.stream().map(TextLine::trim).toList();
    List<String> rows = bare.stream().filter(Word::hasNumber).toList();
    if (Rows.lastHalf(rows).stream().noneMatch(Dialect::isSpaced)
        || (namesAWholeLine() && rows.stream().anyMatch(Numbers::isNumber))) {
      return false;
    }
    if (wanted.size() > 1 || !Headers.later(wanted).isEmpty()) {
      return true;
    }
    List<String> numbers = rows.stream().filter(Numbers::looksNumeric).toList();
    List<String> spaced = numbers.stream().filter(Dialect::isSpaced).toList();
    if (Rows.most(Rows.lastHalf(rows), Numbers::looksNumeric)
        && !spaced.isEmpty()
        && spaced.stream().allMatch(Numbers::isNumber)) {
      return ratherThanThousands(bare, numbers, spaced.get(0));
    }
    return Rows.most(rows, Dialect::isSpaced) && Rows.most(Rows.lastHalf(bare), Dialect::isSpaced);
  }

  private boolean ratherThanThousands(List<String> bare, List<String> numbers, String example)
      throws IOException {
    if (!Headers.names(wanted).isEmpty()) {
      return true;
    }
    int header = bare.indexOf(numbers.get(0)) - 1;
    if (isRagged(numbers) || (header >= 0 && !isSpaced(bare.get(header)))) {
      return false;
    }
    if (wanted.isEmpty()) {
      throw new IOException(
          "its spaces may separate columns or thousands, as in "
              + Line.quote(example)
              + ". For columns, choose one with --column 1 or 2; for thousands, put a header above"
              + " them, and give its name to --column");
    }
    notes.accept("reading the spaces in " + Line.quote(example) + " as between columns");
    return true;
  }

  private boolean namesAWholeLine() {
    List<String> names = Headers.names(wanted);
    return names.size() == 1
        && content.stream().anyMatch(line -> Headers.isNamed(line.bare(), names.get(0)));
  }

  /** Columns come in equal numbers, except on a first or last line that counts the others. */
  private static boolean isRagged(List<String> rows) {
    List<String> inner = rows.size() > FEW_LINES ? rows.subList(1, rows.size() - 1) : rows;
    return !inner.stream().allMatch(Dialect::isSpaced)
        || inner.stream().map(row -> Word.allOf(row).size()).distinct().count() > 1;
  }

  private static boolean isSpaced(String line) {
    return line.indexOf(' ') >= 0 || line.indexOf('\t') >= 0;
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
    return line.chars().anyMatch(c -> c > ' ' && !MARKS.contains((char) c));
  }
}
