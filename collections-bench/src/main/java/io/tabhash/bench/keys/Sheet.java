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
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * Reads columns from a text, CSV or TSV file as people really save one: gzipped or not, in any
 * usual encoding, with any usual separator, perhaps with a title above its header. It streams.
 * Whatever is wrong becomes an {@link InputException} that names the file, the line and the cause.
 *
 * <pre>{@code
 * Sheet.read(file, List.of("id", "price"), err::println, row -> use(row.whole(0), row.decimal(1)));
 * }</pre>
 */
public final class Sheet {
  private static final int HEAD_ROWS = 200;

  private final String name;
  private final Consumer<String> notes;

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
    var lines = new Lines(source, separator(source.peek(2 * Lines.MAX_LENGTH), wanted));
    List<Line> head = readHead(lines);
    var layout = new Layout(head, wanted);
    List<Integer> columns = layout.find(wanted);
    noteTitle(layout.title());
    List<Line> first = head.subList(layout.firstData(), head.size());
    var numbers = new Numbers(first.stream().flatMap(line -> line.cells().stream()).toList());
    for (Line line : first) {
      action.accept(new Row(checkWidth(line, layout), columns, numbers));
    }
    for (Line line = lines.next(); line != null; line = lines.next()) {
      action.accept(new Row(checkWidth(line, layout), columns, numbers));
    }
  }

  private Separator separator(String head, List<String> wanted) throws IOException {
    Separator separator = Separator.detect(head);
    if (!separator.groupsThousands() || wanted.stream().anyMatch(c -> c.matches("[2-9]"))) {
      return separator;
    }
    if (wanted.contains("1")) {
      throw new IOException(
          "its commas may separate columns or thousands. For columns, add a header line;"
              + " for thousands, leave out --column");
    }
    notes.accept(name + ": reading commas as thousands separators");
    return separator.none();
  }

  private static List<Line> readHead(Lines lines) throws IOException {
    var head = new ArrayList<Line>();
    for (Line line = lines.next(); line != null; line = nextOfHead(lines, head)) {
      head.add(line);
    }
    if (head.isEmpty()) {
      throw new IOException("it is empty");
    }
    return head;
  }

  private static @Nullable Line nextOfHead(Lines lines, List<Line> head) throws IOException {
    return head.size() < HEAD_ROWS ? lines.next() : null;
  }

  private void noteTitle(List<Line> title) {
    for (Line line : title) {
      String text = Line.quote(String.join(" ", line.cells()));
      notes.accept(name + ": skipped line " + line.number() + " as a title: " + text);
    }
  }

  private static Line checkWidth(Line line, Layout layout) throws IOException {
    if (line.cells().size() > layout.maxWidth()) {
      throw new IOException(
          "line %d has %d cells, but the table has %d. Put quotes around a cell that holds the separator"
              .formatted(line.number(), line.cells().size(), layout.maxWidth()));
    }
    return line;
  }

  /** One row of data. Its cells are numbered from 0 in the order in which they were asked for. */
  public final class Row {
    private final Line line;
    private final List<Integer> columns;
    private final Numbers numbers;

    private Row(Line line, List<Integer> columns, Numbers numbers) {
      this.line = line;
      this.columns = columns;
      this.numbers = numbers;
    }

    /** {@return the cell without the spaces around it; empty if the row lacks it} */
    public String text(int cell) {
      return line.cell(columns.get(cell));
    }

    /** {@return a signed or unsigned decimal or 0x number; from 2^63 on, it wraps to negative} */
    public long whole(int cell) {
      try {
        return numbers.whole(text(cell));
      } catch (NumberFormatException e) {
        throw error(cell, String.valueOf(e.getMessage()));
      }
    }

    /** {@return a number that may have decimals, after a point or a comma, or an exponent} */
    public BigDecimal decimal(int cell) {
      try {
        return numbers.decimal(text(cell));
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
