package io.tabhash.bench.keys;

/**
 * One line of a file, before it is cut into cells.
 *
 * @param number from 1
 * @param text without its line break
 * @param bare the text without the padding around it
 */
record TextLine(long number, String text, String bare) {
  TextLine(long number, String text) {
    this(number, text, trim(text));
  }

  static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isPadding(text.charAt(from))) {
      from++;
    }
    while (from < to && isPadding(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  /** Spaces of any width, control characters, and invisible ones such as a second file's mark. */
  private static boolean isPadding(char c) {
    return c <= ' '
        || (c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
  }
}
