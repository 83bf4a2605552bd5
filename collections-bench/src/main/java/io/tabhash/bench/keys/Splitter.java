package io.tabhash.bench.keys;

import java.io.IOException;
import java.util.List;

/** One way to cut lines into cells. */
interface Splitter {
  /**
   * Returns the row that starts with a line.
   *
   * @param following the lines after it, of which a quoted cell may take some
   */
  Line split(TextLine line, TextLines following) throws IOException;

  /** Returns the trimmed cells of a text that may be no row at all, the empty ones included. */
  List<String> glance(String text);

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
