package io.tabhash.bench.keys;

import java.util.List;
import java.util.regex.Pattern;

/**
 * A run of characters between spaces or tabs, or one in quotes.
 *
 * @param from where it starts in its line
 * @param to where it ends, exclusive
 */
record Word(String text, int from, int to) {
  private static final Pattern WORD = Pattern.compile("\"[^\"]*\"(?![^ \t])|[^ \t]+");

  /** A line with its words, for those who look at it more than once. */
  record Cut(String line, List<Word> words) {
    boolean hasNumber() {
      return words.stream().map(Word::text).anyMatch(Numbers::looksNumeric);
    }
  }

  static List<Word> allOf(String line) {
    return WORD.matcher(line)
        .results()
        .map(match -> new Word(Splitter.unquoted(match.group()), match.start(), match.end()))
        .toList();
  }

  static List<String> textsOf(String line) {
    return allOf(line).stream().map(Word::text).toList();
  }

  static boolean hasNumber(String line) {
    return new Cut(line, allOf(line)).hasNumber();
  }
}
