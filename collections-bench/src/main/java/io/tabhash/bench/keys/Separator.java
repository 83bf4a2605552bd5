package io.tabhash.bench.keys;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What separates the cells of a row, as the first lines show it.
 *
 * @param character the separator, or one that text never has if each line is one cell
 * @param groupsThousands whether the lines have commas that are better read as in 1,234,567
 */
record Separator(char character, boolean groupsThousands) {
  private static final char NONE = '\u001f';
  private static final List<Character> CANDIDATES = List.of('\t', ';', '|', ',');
  private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([^\"\r\n])\"?[\r\n]");
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
  private static final Pattern GROUPED = Pattern.compile("[+-]?\\d{1,3}(,\\d{3}){0,6}(\\.0+)?");

  static Separator detect(String head) {
    Matcher declared = DECLARED.matcher(head);
    List<String> lines =
        QUOTED.matcher(head).replaceAll("0").lines().filter(Separator::hasText).toList();
    char best = declared.lookingAt() ? declared.group(1).charAt(0) : mostCommon(lines);
    return best == ',' && isGroupedNumbers(lines)
        ? new Separator(',', true)
        : new Separator(best, false);
  }

  /** The same file, read as one cell to a line. */
  Separator none() {
    return new Separator(NONE, groupsThousands);
  }

  private static boolean hasText(String line) {
    return line.chars().anyMatch(c -> c > ' ' && !CANDIDATES.contains((char) c));
  }

  /** A comma loses a tie, since it also stands inside numbers. */
  private static char mostCommon(List<String> lines) {
    List<String> last = lines.subList(lines.size() / 2, lines.size());
    char best = NONE;
    for (char candidate : CANDIDATES) {
      if (2 * count(last, candidate) > last.size()
          && count(lines, candidate) > count(lines, best)) {
        best = candidate;
      }
    }
    return best;
  }

  private static long count(List<String> lines, char separator) {
    return lines.stream().filter(line -> line.indexOf(separator) >= 0).count();
  }

  /** Whether the data are all like 1,234,567, under no header that has commas too. */
  private static boolean isGroupedNumbers(List<String> lines) {
    List<String> data =
        lines.stream().map(String::strip).dropWhile(line -> !Numbers.looksNumeric(line)).toList();
    int header = lines.size() - data.size() - 1;
    return !data.isEmpty()
        && (header < 0 || lines.get(header).indexOf(',') < 0)
        && data.stream().filter(Numbers::looksNumeric).allMatch(GROUPED.asMatchPredicate());
  }
}
