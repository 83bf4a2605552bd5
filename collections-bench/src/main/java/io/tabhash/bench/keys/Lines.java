package io.tabhash.bench.keys;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits text into rows and cells, and passes over empty rows and Markdown's code fences. */
final class Lines {
  static final int MAX_LENGTH = 1 << 16;
  private static final String CODE_FENCE = "```";
  private static final int MAX_EMPTY_RUN = 10_000_000;

  private final TextSource source;
  private final Iterator<CsvRecord> records;
  private long nextNumber = 1;

  Lines(TextSource source, Separator separator) {
    this.source = source;
    var limits =
        CsvRecordHandler.builder()
            .maxFields(MAX_LENGTH)
            .maxFieldSize(MAX_LENGTH)
            .maxRecordSize(MAX_LENGTH);
    this.records =
        CsvReader.builder()
            .fieldSeparator(separator.character())
            .skipEmptyLines(false)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .trimWhitespacesAroundQuotes(true)
            .maxBufferSize(2 * MAX_LENGTH)
            .build(limits.build(), source.reader())
            .iterator();
  }

  /** Returns the next row that has any text, or null at the end. */
  @Nullable Line next() throws IOException {
    for (int empty = 0; empty < MAX_EMPTY_RUN; empty++) {
      if (!hasRecord()) {
        return null;
      }
      Line line = take();
      if (!line.cells().isEmpty() && !line.cell(0).startsWith(CODE_FENCE)) {
        return line;
      }
    }
    throw new IOException("it has more than " + MAX_EMPTY_RUN + " empty lines in a row");
  }

  private Line take() throws IOException {
    CsvRecord record = records.next();
    var line = new Line(record.getStartingLineNumber(), cells(record));
    nextNumber = line.number() + 1;
    if (!line.cells().isEmpty() && !hasRecord()) {
      throw new IOException("line " + line.number() + " opens a quote that is never closed");
    }
    return line;
  }

  private boolean hasRecord() throws IOException {
    try {
      return records.hasNext();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (CsvParseException e) {
      throw new IOException(explain(e), e);
    }
  }

  private String explain(CsvParseException e) {
    String detail = String.valueOf((e.getCause() == null ? e : e.getCause()).getMessage());
    return detail.contains("Unexpected")
        ? "line " + nextNumber + " has text after a closing quote"
        : "line %d is longer than the limit of %d characters, or opens a quote that is never closed"
            .formatted(nextNumber, MAX_LENGTH);
  }

  private List<String> cells(CsvRecord record) {
    var cells = new ArrayList<String>(record.getFieldCount());
    for (int i = 0; i < record.getFieldCount(); i++) {
      cells.add(trim(source.decode(record.getField(i))));
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  private static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isPadding(cell.charAt(from))) {
      from++;
    }
    while (from < to && isPadding(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  /** Spaces of any width, control characters, and invisible ones such as a second file's mark. */
  private static boolean isPadding(char c) {
    return c <= ' ' || Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT;
  }
}
