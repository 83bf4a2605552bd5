package io.tabhash.bench.keys;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Cuts by the rules of CSV. The parser is fed a line at a time, so it never sees a comment, whose
 * quotes need not pair up, and it asks for a further line only from within a quoted cell.
 */
final class CsvSplitter implements Splitter {
  static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");

  private final char separator;
  private final PlainSplitter plain;
  private final Feed feed = new Feed();
  private final Iterator<CsvRecord> records;

  CsvSplitter(char separator) {
    this.separator = separator;
    plain = new PlainSplitter(Pattern.quote(String.valueOf(separator)));
    var limits =
        CsvRecordHandler.builder()
            .maxFields(TextLines.MAX_LENGTH + 1)
            .maxFieldSize(TextLines.MAX_LENGTH)
            .maxRecordSize(TextLines.MAX_LENGTH);
    records =
        CsvReader.builder()
            .fieldSeparator(separator)
            .skipEmptyLines(false)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .trimWhitespacesAroundQuotes(true)
            .maxBufferSize(2 * TextLines.MAX_LENGTH)
            .build(limits.build(), feed)
            .iterator();
  }

  @Override
  public Line split(TextLine line, TextLines following) throws IOException {
    feed.start(line, following);
    try {
      return Line.of(line.number(), records.next().getFields());
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (CsvParseException e) {
      throw new IOException("line " + line.number() + " " + explain(e), e);
    }
  }

  @Override
  public List<String> glance(String text) {
    return plain.glance(
        QUOTED
            .matcher(text)
            .replaceAll(cell -> Matcher.quoteReplacement(cell.group().replace(separator, '_'))));
  }

  /** A header may name more columns than most rows have. */
  @Override
  public boolean mayBeHeader(List<String> cells, int width) {
    return width > 1 ? cells.size() >= width : cells.size() == width;
  }

  private static String explain(CsvParseException e) {
    String detail = String.valueOf((e.getCause() == null ? e : e.getCause()).getMessage());
    return detail.contains("Unexpected")
        ? "has text after a closing quote"
        : "opens a quote that is not closed within " + TextLines.MAX_LENGTH + " characters";
  }

  private static final class Feed extends Reader {
    private @Nullable TextLines following;
    private long firstLine;
    private String text = "";
    private int used;

    void start(TextLine line, TextLines following) {
      this.following = following;
      firstLine = line.number();
      offer(line);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      if (used == text.length()) {
        TextLine line = following == null ? null : following.next();
        if (line == null) {
          throw new IOException("line " + firstLine + " opens a quote that is never closed");
        }
        offer(line);
      }
      int count = Math.min(length, text.length() - used);
      text.getChars(used, used + count, buffer, offset);
      used += count;
      return count;
    }

    @Override
    public void close() {}

    private void offer(TextLine line) {
      text = line.text() + "\n";
      used = 0;
    }
  }
}
