package io.tabhash.bench.keys;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One way to cut lines into cells. */
interface Splitter {
  /** Cuts at every separator. For writers that quote nothing, and print a cell's quotes as text. */
  static Splitter at(String regex) {
    Pattern separator = Pattern.compile(regex);
    return text -> Stream.of(separator.split(text, -1)).map(Splitter::unquoted).toList();
  }

  /** Returns the trimmed cells of a text that may be no row at all, the empty ones included. */
  List<String> glance(String text);

  /** Returns the row that starts with a line. A quoted cell may take some of the following. */
  default Line split(TextLine line, TextLines following) throws IOException {
    return Line.of(line.number(), glance(line.text()));
  }

  /** Whether a comment's cells, with its mark, may be the header of so many columns. */
  default boolean mayBeHeader(List<String> cells, int width) {
    return cells.size() == width;
  }

  /** Returns a cell without its padding, and without the quotes around it if it has both. */
  static String unquoted(String cell) {
    String text = TextLine.trim(cell);
    boolean quoted = text.length() >= 2 && text.startsWith("\"") && text.endsWith("\"");
    return quoted ? text.substring(1, text.length() - 1) : text;
  }
}
