package io.tabhash.bench.keys;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The rows of a table in text, without its comments and what a database shell draws around it. */
final class TableRows implements Rows {
  private final TextLines lines;
  private final ShellOutput shell;
  private final Splitter splitter;
  private final Comments comments;
  private final Consumer<String> notes;

  /** The size of a Matrix Market file's matrix stands above its entries, and looks like one. */
  private boolean awaitsMatrixSize;

  TableRows(TextLines lines, List<TextLine> sample, List<String> wanted, Consumer<String> notes)
      throws IOException {
    this.lines = lines;
    this.notes = notes;
    shell = new ShellOutput(sample);
    awaitsMatrixSize = sample.get(0).bare().startsWith("%%MatrixMarket");
    List<TextLine> content = sample.stream().map(shell::content).filter(Objects::nonNull).toList();
    List<TextLine> table = Comments.likelyRows(content);
    if (awaitsMatrixSize && !table.isEmpty()) {
      table = table.subList(1, table.size());
    }
    splitter = new Dialect(content, table, wanted, notes).splitter(shell);
    comments = new Comments(table, splitter);
  }

  @Override
  public @Nullable Line next() throws IOException {
    for (int skipped = 0; skipped < MAX_SKIPPED; skipped++) {
      TextLine line = lines.next();
      if (line == null) {
        return null;
      }
      TextLine content = shell.content(line);
      if (content != null && !comments.skip(content) && !skipMatrixSize(content)) {
        Line row = shell.withoutNulls(splitter.split(content, lines));
        if (!row.cells().isEmpty()) {
          comments.passed(row);
          return row;
        }
      }
    }
    throw Rows.endless();
  }

  @Override
  public Layout layout(List<Line> head, List<String> wanted) throws IOException {
    if (head.isEmpty()) {
      throw new IOException("it has no rows, only comments, rules or empty cells");
    }
    return Headers.find(head, wanted, comments.possibleHeaders(), notes);
  }

  @Override
  public Numbers numbers(List<Line> data) {
    return Numbers.learntFrom(data.stream().flatMap(line -> line.cells().stream()).toList());
  }

  @Override
  public void finish() {
    comments.report(notes);
  }

  private boolean skipMatrixSize(TextLine line) {
    if (!awaitsMatrixSize) {
      return false;
    }
    awaitsMatrixSize = false;
    notes.accept("skipped line " + line.number() + " as the size of the matrix");
    return true;
  }
}
