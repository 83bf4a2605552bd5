package io.tabhash.bench.keys;

import java.util.List;

/**
 * One row of a file.
 *
 * @param number the line on which it starts, from 1
 * @param cells trimmed, and without the empty ones at the end
 */
record Line(long number, List<String> cells) {
  private static final int MAX_QUOTED = 40;

  /** Returns a text fit for a message: short, and with nothing that a terminal would obey. */
  static String quote(String text) {
    String shown = text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text;
    return '"' + shown.replaceAll("[\\p{Cc}\\p{Cf}]", "?") + '"';
  }

  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  long filled() {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  boolean hasNumber() {
    return cells.stream().anyMatch(Numbers::looksNumeric);
  }
}
