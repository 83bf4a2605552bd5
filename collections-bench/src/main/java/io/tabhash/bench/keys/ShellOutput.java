package io.tabhash.bench.keys;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What database shells and Markdown print around a table's cells: rules, frames and row counts. */
final class ShellOutput {
  private static final String HORIZONTALS = "─━═";
  private static final String JOINTS = "│┃║┌┬┐├┼┤└┴┘┏┳┓┡╇┩╔╦╗╠╬╣╚╩╝╭╮╰╯";
  private static final Pattern BOX = Pattern.compile("[" + HORIZONTALS + JOINTS + "]");
  private static final Pattern BOX_JOINT = Pattern.compile("[" + JOINTS + "]");
  private static final Pattern RULE_CHARACTERS =
      Pattern.compile("[-=+|:,;\\s" + HORIZONTALS + JOINTS + "]+");
  private static final Pattern STROKE = Pattern.compile("[-=" + HORIZONTALS + "]{2}|\\+-\\+");
  private static final Pattern JOINT = Pattern.compile("[+|" + JOINTS + "]");
  private static final Pattern RULER = Pattern.compile("[-=]+ [-= ]+");
  private static final Pattern FOOTER =
      Pattern.compile(
          String.join(
              "|",
              "\\(\\d+ \\p{L}[\\p{L}() ]*\\)",
              "\\d+ (row|record)(s|\\(s\\))? (in set|selected|affected|returned)"
                  + "(, \\d+ warnings?)?\\.?( \\(.*\\)| Elapsed: .*)?",
              "\\[\\d+ rows x \\d+ columns]",
              "Time: [\\d.,]+ ms( \\(.*\\))?",
              "Elapsed: [\\d:.]+"));

  /** DuckDB prints the counts within its frame, and the columns' types under their names. */
  private static final Pattern FRAMED_COUNT =
      Pattern.compile(" *\\d+ rows?( +\\d+ columns?)? *\\|");

  private static final Pattern INTEGER_TYPE = Pattern.compile("(^|\\|) *u?int\\d+ *\\|");

  private final boolean ruled;
  private final boolean grid;
  private final boolean boxed;
  private final boolean framed;
  private final @Nullable TextLine ruler;

  ShellOutput(List<TextLine> sample) {
    List<TextLine> rules = sample.stream().filter(line -> isRule(line.bare())).toList();
    ruled = !rules.isEmpty();
    boxed = rules.stream().anyMatch(rule -> BOX.matcher(rule.text()).find());
    List<String> barred =
        sample.stream()
            .filter(line -> !isRule(line.bare()) && !Comments.isMarked(line))
            .map(line -> inAscii(line.bare()))
            .filter(text -> text.indexOf('|') >= 0)
            .toList();
    grid = !barred.isEmpty() && rules.stream().anyMatch(rule -> JOINT.matcher(rule.text()).find());
    framed = grid && barred.stream().allMatch(text -> text.startsWith("|"));
    ruler =
        rules.stream()
            .filter(rule -> barred.isEmpty() && RULER.matcher(rule.bare()).matches())
            .findFirst()
            .orElse(null);
  }

  /** Whether bars divide the cells, and rules the rows. */
  boolean isGrid() {
    return grid;
  }

  /** The first rule that has a stroke for each column, with spaces between them. */
  @Nullable TextLine ruler() {
    return ruler;
  }

  /** Returns what a line has within its frame, or null if it is a rule or a count. */
  @Nullable TextLine content(TextLine line) {
    String bare = line.bare();
    // Every footer has a space, which spares most rows the pattern.
    if (isRule(bare) || (bare.contains(" ") && FOOTER.matcher(bare).matches())) {
      return null;
    }
    if (!grid) {
      return line;
    }
    String text = inAscii(bare);
    var inner =
        new TextLine(line.number(), framed && text.startsWith("|") ? text.substring(1) : text);
    boolean isNoRow = FRAMED_COUNT.matcher(inner.text()).matches() || isTypes(inner.text());
    return inner.bare().isEmpty() || (boxed && isNoRow) ? null : inner;
  }

  /** Returns a row with an empty cell wherever a shell printed NULL. */
  Line withoutNulls(Line row) {
    if (!ruled || !row.cells().contains("NULL")) {
      return row;
    }
    List<String> cells = row.cells().stream().map(c -> c.equals("NULL") ? "" : c).toList();
    return Line.of(row.number(), cells, row.placed());
  }

  private String inAscii(String text) {
    return boxed ? BOX.matcher(BOX_JOINT.matcher(text).replaceAll("|")).replaceAll(" ") : text;
  }

  private static boolean isTypes(String text) {
    return INTEGER_TYPE.matcher(text).find() && !Word.hasNumber(text);
  }

  private static boolean isRule(String text) {
    return !Character.isLetterOrDigit(text.charAt(0))
        && RULE_CHARACTERS.matcher(text).matches()
        && STROKE.matcher(text).find();
  }
}
