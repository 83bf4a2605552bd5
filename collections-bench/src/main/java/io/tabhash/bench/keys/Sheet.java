package io.tabhash.bench.keys;

import io.tabhash.bench.cli.Cli;
import io.tabhash.bench.cli.InputException;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * Reads columns from a table in text, or from JSON Lines, as people really save them: gzipped or
 * not, in any usual encoding, with any usual separator, among titles, comments and rules. It
 * streams. Whatever is wrong becomes an {@link InputException} that names the file, the line and
 * the cause.
 *
 * <pre>{@code
 * Sheet.read(file, List.of("id", "price"), err::println, row -> use(row.whole(0), row.decimal(1)));
 * }</pre>
 */
public final class Sheet {
  private final String name;
  private final Consumer<String> notes;
  private final Set<String> notedReadings = new HashSet<>();

  private Sheet(String name, Consumer<String> notes) {
    this.name = name;
    this.notes = notes;
  }

  /**
   * Passes each row of data to an action.
   *
   * @param file a path, or {@code -} for stdin
   * @param columns names in any letter case, or numbers from 1; none for a file of one column
   * @param notes takes remarks for the user on what was skipped or assumed
   */
  public static void read(
      String file, List<String> columns, Consumer<String> notes, Consumer<Row> action) {
    if (file.equals("-")) {
      read(nameOf(file), System.in, columns, notes, action);
      return;
    }
    try (InputStream in = open(file)) {
      read(file, in, columns, notes, action);
    } catch (IOException e) {
      throw new InputException(Cli.explain(e), e);
    }
  }

  /** Does the same for a stream, which messages call by the given name. */
  public static void read(
      String name,
      InputStream in,
      List<String> columns,
      Consumer<String> notes,
      Consumer<Row> action) {
    try {
      new Sheet(name, notes).read(new TextSource(in), columns, action);
    } catch (EOFException | ZipException e) {
      throw new InputException(name + ": its gzip data are damaged or cut short", e);
    } catch (IOException e) {
      throw new InputException(name + ": " + Cli.explain(e), e);
    }
  }

  /** {@return what messages call a file} */
  public static String nameOf(String file) {
    return file.equals("-") ? "stdin" : file;
  }

  /** {@return a user's text in quotes, short and with nothing that a terminal would obey} */
  public static String quote(String text) {
    return Line.quote(text);
  }

  /** JDK 17's Files.newInputStream fails on a pipe, such as a shell's {@code <(command)}. */
  private static InputStream open(String file) throws IOException {
    try {
      Path path = Path.of(file);
      path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
      if (Files.isDirectory(path)) {
        throw new IOException(file + ": it is a directory");
      }
      return new FileInputStream(file);
    } catch (InvalidPathException e) {
      throw new IOException(file + ": this locale cannot spell the name; pass it on stdin", e);
    }
  }

  private void read(TextSource source, List<String> wanted, Consumer<Row> action)
      throws IOException {
    Rows rows = rows(new TextLines(source), wanted);
    List<Line> head = rows.head();
    Layout layout = rows.layout(head, wanted);
    List<Integer> columns = layout.find(wanted);
    layout.title().forEach(t -> note(Layout.skippedTitle(t.number(), String.join(" ", t.cells()))));
    Numbers numbers = rows.numbers(layout.data());
    List<Column> readers = columns.stream().map(i -> Column.of(i, layout.data(), numbers)).toList();
    var first = new ArrayDeque<>(layout.data());
    boolean afterHeader = true;
    for (Line line; (line = first.isEmpty() ? rows.next() : first.remove()) != null; ) {
      afterHeader = !afterHeader && layout.repeatsHeader(line);
      if (!afterHeader) {
        layout.check(line, columns);
        action.accept(new Row(line, readers));
      }
    }
    rows.finish();
  }

  private Rows rows(TextLines lines, List<String> wanted) throws IOException {
    List<TextLine> sample = lines.sample();
    if (sample.isEmpty()) {
      throw new IOException("it is empty");
    }
    return JsonRows.recognizes(sample, wanted)
        ? new JsonRows(lines, this::note)
        : new TableRows(lines, sample, wanted, this::note);
  }

  private void note(String remark) {
    notes.accept(name + ": " + remark);
  }

  private record Column(int index, Numbers numbers, @Nullable IdForm ids) {
    static Column of(int index, List<Line> data, Numbers numbers) {
      var cells = data.stream().map(line -> line.cell(index)).filter(cell -> !cell.isEmpty());
      return new Column(index, numbers, IdForm.of(cells.toList()));
    }
  }

  /** One row of data. Its cells are numbered from 0 in the order in which they were asked for. */
  public final class Row {
    private final Line line;
    private final List<Column> columns;

    private Row(Line line, List<Column> columns) {
      this.line = line;
      this.columns = columns;
    }

    /** {@return the cell without the spaces around it; empty if the row lacks it} */
    public String text(int cell) {
      return line.cell(columns.get(cell).index);
    }

    /** {@return a whole number or an id; from 2^63 on, it wraps to negative} */
    public long whole(int cell) {
      String text = text(cell);
      IdForm ids = columns.get(cell).ids;
      try {
        long value = ids == null ? columns.get(cell).numbers.whole(text) : ids.read(text);
        if (ids != null) {
          noteOnce(ids.what, text, ids.what);
        } else if (text.indexOf(' ') >= 0) {
          noteOnce("spaces", text, "one number, and not as columns");
        } else if (text.indexOf('.') >= 0 || text.indexOf(',') >= 0) {
          noteOnce("marks", text, value);
        }
        return value;
      } catch (NumberFormatException e) {
        throw error(cell, IdForm.whyNot(text, String.valueOf(e.getMessage())));
      }
    }

    private void noteOnce(String kind, String text, Object reading) {
      if (notedReadings.add(kind)) {
        note("line " + line.number() + ": reading " + Line.quote(text) + " as " + reading);
      }
    }

    /** {@return a number that may have decimals, after a point or a comma, or an exponent} */
    public BigDecimal decimal(int cell) {
      try {
        return columns.get(cell).numbers.decimal(text(cell));
      } catch (NumberFormatException e) {
        throw error(cell, String.valueOf(e.getMessage()));
      }
    }

    /** {@return an exception that gives the file, the line, the cell's text, and the problem} */
    public InputException error(int cell, String problem) {
      return new InputException(
          name + ", line " + line.number() + ": " + Line.quote(text(cell)) + " " + problem);
    }
  }
}
