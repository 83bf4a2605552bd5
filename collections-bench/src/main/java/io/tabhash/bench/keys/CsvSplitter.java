package io.tabhash.bench.keys;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Cuts by the rules of CSV. A parser of whole files would not do: it must never see a comment,
 * whose quotes need not pair up, and feeding it single lines costs more than this.
 */
record CsvSplitter(char separator, Splitter plain) implements Splitter {
  static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");

  CsvSplitter(char separator) {
    this(separator, Splitter.at(Pattern.quote(String.valueOf(separator))));
  }

  @Override
  public Line split(TextLine line, TextLines following) throws IOException {
    var cells = new ArrayList<String>();
    String text = line.text();
    for (int from = 0, to; from <= text.length(); from = to + 1) {
      int open = skipPadding(text, from);
      if (!text.startsWith("\"", open)) {
        to = text.indexOf(separator, open);
        to = to < 0 ? text.length() : to;
        cells.add(text.substring(open, to));
        continue;
      }
      int close = text.indexOf('"', open + 1);
      while (close < 0 || text.startsWith("\"", close + 1)) {
        int next = close + 2; // past a doubled quote
        if (close < 0) {
          next = text.length();
          text = withNextLine(text, line, following);
        }
        close = text.indexOf('"', next);
      }
      to = skipPadding(text, close + 1);
      if (to < text.length() && text.charAt(to) != separator) {
        throw new IOException("line " + line.number() + " has text after a closing quote");
      }
      cells.add(text.substring(open + 1, close).replace("\"\"", "\""));
    }
    return Line.of(line.number(), cells);
  }

  private int skipPadding(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) <= ' ' && text.charAt(at) != separator) {
      at++;
    }
    return at;
  }

  private static String withNextLine(String text, TextLine first, TextLines following)
      throws IOException {
    TextLine next = following.next();
    if (next == null || text.length() > TextLines.MAX_LENGTH) {
      String when =
          next == null
              ? "never closed"
              : "not closed within " + TextLines.MAX_LENGTH + " characters";
      throw new IOException("line " + first.number() + " opens a quote that is " + when);
    }
    return text + "\n" + next.text();
  }

  @Override
  public List<String> glance(String text) {
    String masked =
        QUOTED
            .matcher(text)
            .replaceAll(cell -> Matcher.quoteReplacement(cell.group().replace(separator, '_')));
    return plain.glance(masked);
  }

  /** A header may name more columns than most rows have. */
  @Override
  public boolean mayBeHeader(List<String> cells, int width) {
    return width > 1 ? cells.size() >= width : cells.size() == width;
  }
}
