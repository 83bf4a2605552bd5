package io.tabhash.bench.keys;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/**
 * Decides whether a file's spaces separate columns. Where each line could as well be one number, as
 * {@code 827 819} could, the wanted columns or the header must tell, or the file is refused.
 */
final class Spaces {
  private static final int FEW_LINES = 4;

  private final List<TextLine> content;
  private final List<String> lines;
  private final List<String> wanted;
  private final Consumer<String> remarks;

  /**
   * Looks at a sample.
   *
   * @param content its lines with the comments
   * @param lines the same without, and with no spaces within quotes
   */
  Spaces(
      List<TextLine> content, List<String> lines, List<String> wanted, Consumer<String> remarks) {
    this.content = content;
    this.lines = lines.stream().map(TextLine::trim).toList();
    this.wanted = wanted;
    this.remarks = remarks;
  }

  boolean separateColumns() throws IOException {
    List<String> rows = lines.stream().filter(Word::hasNumber).toList();
    if (Rows.lastHalf(rows).stream().noneMatch(Spaces::isSpaced)
        || (namesAWholeLine() && rows.stream().anyMatch(Numbers::isNumber))) {
      return false;
    }
    if (wanted.size() > 1 || !Headers.later(wanted).isEmpty()) {
      return true;
    }
    List<String> numbers = rows.stream().filter(Numbers::looksNumeric).toList();
    List<String> spaced = numbers.stream().filter(Spaces::isSpaced).toList();
    if (Rows.most(Rows.lastHalf(rows), Numbers::looksNumeric)
        && !spaced.isEmpty()
        && spaced.stream().allMatch(Numbers::isNumber)) {
      return ratherThanThousands(numbers, spaced.get(0));
    }
    return Rows.most(rows, Spaces::isSpaced) && Rows.most(Rows.lastHalf(lines), Spaces::isSpaced);
  }

  private boolean ratherThanThousands(List<String> numbers, String example) throws IOException {
    if (!Headers.names(wanted).isEmpty()) {
      return true;
    }
    int header = lines.indexOf(numbers.get(0)) - 1;
    if (isRagged(numbers) || (header >= 0 && !isSpaced(lines.get(header)))) {
      return false;
    }
    if (wanted.isEmpty()) {
      throw new IOException(
          "its spaces may separate columns or thousands, as in "
              + Line.quote(example)
              + ". For columns, choose one with --column 1 or 2; for thousands, put a header above"
              + " them, and give its name to --column");
    }
    remarks.accept("reading the spaces in " + Line.quote(example) + " as between columns");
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
    return !inner.stream().allMatch(Spaces::isSpaced)
        || inner.stream().map(row -> Word.allOf(row).size()).distinct().count() > 1;
  }

  private static boolean isSpaced(String line) {
    return line.indexOf(' ') >= 0 || line.indexOf('\t') >= 0;
  }
}
