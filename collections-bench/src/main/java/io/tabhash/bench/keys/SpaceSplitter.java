package io.tabhash.bench.keys;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts at runs of spaces and tabs or, if the table is aligned, by position. Since any prose can be
 * cut at its spaces, the lines above the table are kept whole.
 */
record SpaceSplitter(long firstLine, boolean hasHeader, int width, @Nullable Alignment alignment)
    implements Splitter {
  /** Returns a splitter by the strokes of a rule, or null if the rows do not keep to them. */
  static @Nullable SpaceSplitter under(TextLine ruler, List<TextLine> table) {
    var alignment = Alignment.ofRuler(ruler.text());
    if (!Rows.most(Rows.lastHalf(table), row -> alignment.cells(Word.allOf(row.text())) != null)) {
      return null;
    }
    List<TextLine> above = table.stream().filter(line -> line.number() < ruler.number()).toList();
    long first = above.isEmpty() ? 0 : above.get(above.size() - 1).number();
    return new SpaceSplitter(first, !above.isEmpty(), alignment.width(), alignment);
  }

  /** Returns a splitter for these first lines of a file, of which one at least has a number. */
  static SpaceSplitter of(List<TextLine> table) {
    List<Word.Cut> lines =
        table.stream().map(line -> new Word.Cut(line.text(), Word.allOf(line.text()))).toList();
    Shape usual = usualShape(lines);
    int start = start(lines, usual);
    List<Word.Cut> data = lines.subList(start, lines.size());
    if (start > 0 && !lines.get(start - 1).hasNumber()) {
      SpaceSplitter headed =
          headed(table.get(start - 1).number(), lines.get(start - 1), data, usual);
      if (headed != null) {
        return headed;
      }
    }
    Alignment alignment = Alignment.of(null, data);
    int width = alignment == null ? usual.width() : alignment.width();
    return new SpaceSplitter(table.get(start).number(), false, width, alignment);
  }

  /** Returns null if the line above the data does not fit their columns, and so is a title. */
  private static @Nullable SpaceSplitter headed(
      long number, Word.Cut header, List<Word.Cut> data, Shape usual) {
    int names = header.words().size();
    Alignment alignment = Alignment.of(header, data);
    if (alignment != null) {
      return new SpaceSplitter(number, true, alignment.width(), alignment);
    }
    boolean endsInProse = names > 1 && names < usual.width() && !usual.endsWithNumber();
    return names == usual.width() || endsInProse
        ? new SpaceSplitter(number, true, names, null)
        : null;
  }

  @Override
  public Line split(TextLine line, TextLines following) {
    if (line.number() < firstLine) {
      return Line.of(line.number(), List.of(line.text()));
    }
    List<Word> words = Word.allOf(line.text());
    List<String> aligned = alignment == null ? null : alignment.cells(words);
    if (aligned != null) {
      return Line.of(line.number(), aligned);
    }
    List<String> cells = words.stream().map(Word::text).toList();
    return cells.size() == width ? Line.of(line.number(), cells) : uneven(line.number(), cells);
  }

  @Override
  public List<String> glance(String text) {
    List<String> aligned =
        alignment == null || Comments.startsLikeProse(text)
            ? null
            : alignment.cells(Word.allOf(text));
    return aligned == null ? Word.textsOf(text) : aligned;
  }

  /** A mark that a space sets off is no name. */
  @Override
  public boolean mayBeHeader(List<String> cells, int columns) {
    return cells.size() == columns && !Comments.withoutMark(cells.get(0)).isEmpty();
  }

  /** Any text may hold a space, so only the cells up to the first text are sure of their place. */
  private Line uneven(long number, List<String> cells) {
    int numbers = (int) cells.stream().takeWhile(Numbers::looksNumeric).count();
    if (cells.size() < width && (hasHeader || alignment != null)) {
      return Line.of(number, cells, 0);
    }
    if (numbers == cells.size()) {
      return Line.of(number, cells);
    }
    int kept = hasHeader ? width : cells.size();
    return Line.of(number, cells.subList(0, kept), numbers >= kept ? 0 : numbers + 1);
  }

  /** The lower half counts twice, and wins a tie, since it has no titles. */
  private static Shape usualShape(List<Word.Cut> lines) {
    List<Shape> shapes = lines.stream().filter(Word.Cut::hasNumber).map(Shape::of).toList();
    Map<Shape, Long> counts =
        Stream.concat(Rows.lastHalf(shapes).stream(), shapes.stream())
            .collect(groupingBy(shape -> shape, LinkedHashMap::new, counting()));
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  /** The first line of the usual shape, or one above it that is still more row than title. */
  private static int start(List<Word.Cut> lines, Shape usual) {
    int start = 0;
    while (!lines.get(start).hasNumber() || !Shape.of(lines.get(start)).equals(usual)) {
      start++;
    }
    while (start > 0 && usual.resembles(lines.get(start - 1))) {
      start--;
    }
    return start;
  }

  private record Shape(int width, boolean startsWithNumber, boolean endsWithNumber) {
    static Shape of(Word.Cut line) {
      List<Word> words = line.words();
      return new Shape(
          words.size(),
          Numbers.looksNumeric(words.get(0).text()),
          Numbers.looksNumeric(words.get(words.size() - 1).text()));
    }

    boolean resembles(Word.Cut cut) {
      Shape other = of(cut);
      boolean padded = cut.line().contains("  ");
      return cut.hasNumber()
          && (padded || other.width == width || other.startsWithNumber == startsWithNumber);
    }
  }
}
