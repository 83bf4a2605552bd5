package io.tabhash.bench.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows of results, printed in any {@link Format}. A cell is a number, a text, or null for none. */
public final class Table {
  private static final String FORMULA_STARTS = "=+-@\t\r";

  private final List<String> columns;
  private final List<List<@Nullable Object>> rows = new ArrayList<>();

  /** Starts a table with these column names. */
  public Table(String... columns) {
    this(List.of(columns));
  }

  /** Starts a table with these column names. */
  public Table(List<String> columns) {
    this.columns = List.copyOf(columns);
  }

  /** {@return a cell with so many decimals, or an empty one if the value is not finite} */
  public static @Nullable BigDecimal round(double value, int decimals) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP)
        : null;
  }

  /** Adds a row, with one cell for each column. */
  public Table add(@Nullable Object... cells) {
    if (cells.length != columns.size()) {
      throw new IllegalArgumentException(cells.length + " cells for the columns " + columns);
    }
    rows.add(Arrays.asList(cells.clone()));
    return this;
  }

  /** Prints the table, and flushes. */
  public void print(Format format, PrintWriter out) {
    out.print(render(format));
    out.flush();
  }

  /** {@return the table as text that ends with a line break} */
  public String render(Format format) {
    var text = new StringWriter();
    try {
      switch (format) {
        case TABLE -> writeAligned(text);
        case CSV -> writeCsv(text);
        case JSON -> writeJson(text);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private void writeAligned(Writer out) throws IOException {
    List<String> patterns = IntStream.range(0, columns.size()).mapToObj(this::pattern).toList();
    String line = String.join("  ", patterns);
    out.write(line.formatted(columns.toArray()).stripTrailing() + "\n");
    for (List<@Nullable Object> row : rows) {
      out.write(line.formatted(row.stream().map(Table::text).toArray()).stripTrailing() + "\n");
    }
  }

  /** Columns with numbers are aligned to the right. */
  private String pattern(int column) {
    int width = Math.max(1, columns.get(column).length());
    boolean numeric = false;
    for (List<@Nullable Object> row : rows) {
      width = Math.max(width, text(row.get(column)).length());
      numeric |= row.get(column) instanceof Number;
    }
    return (numeric ? "%" : "%-") + width + "s";
  }

  private void writeCsv(Writer out) throws IOException {
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out)) {
      csv.writeRecord(columns.stream().map(Table::defused).toList());
      rows.forEach(row -> csv.writeRecord(row.stream().map(Table::defused).toList()));
    }
  }

  /** Keeps a spreadsheet from running a text as a formula. */
  private static String defused(@Nullable Object cell) {
    String text = text(cell);
    boolean risky = !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0;
    return risky && !(cell instanceof Number) ? "'" + text : text;
  }

  private void writeJson(Writer out) throws IOException {
    try (JsonGenerator json = new JsonFactory().createGenerator(out).useDefaultPrettyPrinter()) {
      json.writeStartArray();
      for (List<@Nullable Object> row : rows) {
        json.writeStartObject();
        for (int i = 0; i < row.size(); i++) {
          writeJsonField(json, columns.get(i), row.get(i));
        }
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeRaw('\n');
    }
  }

  private static void writeJsonField(JsonGenerator json, String name, @Nullable Object cell)
      throws IOException {
    json.writeFieldName(name);
    if (cell == null) {
      json.writeNull();
    } else if (cell instanceof Number number && Double.isFinite(number.doubleValue())) {
      json.writeNumber(text(number));
    } else {
      json.writeString(text(cell));
    }
  }

  private static String text(@Nullable Object cell) {
    if (cell instanceof BigDecimal decimal) {
      return decimal.toPlainString();
    }
    return cell == null ? "" : cell.toString();
  }
}
