package io.tabhash.bench.keys;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cuts text into lines of a bounded length, and passes over blank ones and Markdown's fences. */
final class TextLines {
  static final int MAX_LENGTH = 1 << 16;

  private static final int MAX_EMPTY_RUN = 10_000_000;
  private static final String CODE_FENCE = "```";
  private static final int SAMPLE_LENGTH = 2 * MAX_LENGTH;

  /** A comment counts for less, so that a sample reaches past a long preamble. */
  private static final int COMMENT_DISCOUNT = 16;

  private final TextSource source;
  private final Deque<TextLine> ahead = new ArrayDeque<>();
  private long number;

  TextLines(TextSource source) {
    this.source = source;
  }

  /** Returns the first lines, and leaves them to be read. */
  List<TextLine> sample() throws IOException {
    for (int length = 0; length < SAMPLE_LENGTH; ) {
      TextLine line = read();
      if (line == null) {
        break;
      }
      ahead.add(line);
      length += 1 + line.text().length() / (Comments.isMarked(line) ? COMMENT_DISCOUNT : 1);
    }
    return List.copyOf(ahead);
  }

  /** Returns the next line, or null at the end. */
  @Nullable TextLine next() throws IOException {
    return ahead.isEmpty() ? read() : ahead.remove();
  }

  private @Nullable TextLine read() throws IOException {
    for (int skipped = 0; skipped < MAX_EMPTY_RUN; skipped++) {
      String text = source.readLine();
      if (text == null) {
        return null;
      }
      var line = new TextLine(++number, text);
      if (text.length() > MAX_LENGTH) {
        throw new IOException(
            "line %d is longer than the limit of %d characters".formatted(number, MAX_LENGTH));
      }
      if (!line.bare().isEmpty() && !line.bare().startsWith(CODE_FENCE)) {
        return line;
      }
    }
    throw new IOException("it has more than " + MAX_EMPTY_RUN + " empty lines in a row");
  }
}
