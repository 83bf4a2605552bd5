package io.tabhash.bench.experiments.report;

import io.tabhash.bench.experiments.results.Row;
import io.tabhash.bench.experiments.results.Rows;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The figures behind a chart, laid out as a table. */
public record Pivot(Rows rows, Function<Row, String> line, Function<Row, String> column) {
  /** {@return a line for each key set and value of the parameter, and a column for each scheme} */
  public static Pivot byScheme(Rows rows) {
    return new Pivot(
        rows,
        row -> row.keys() + ", " + row.parameter() + " " + Words.number(row.x()),
        Row::scheme);
  }

  /** The header, then the lines, each with its label first. */
  List<List<String>> cells() {
    List<String> columns = rows.labels(column);
    List<List<String>> cells = new ArrayList<>();
    cells.add(labelled("", columns));
    for (String label : rows.labels(line)) {
      Rows inLine = rows.where(row -> line.apply(row).equals(label));
      cells.add(labelled(label, columns.stream().map(name -> cell(inLine, name)).toList()));
    }
    return cells;
  }

  /** What the cells hold, and how many runs they rest on. */
  String caption() {
    Rows measured = rows.where(row -> !row.estimate().isReference());
    Row most = measured.max(row -> row.estimate().runs());
    int fewest = measured.max(row -> -row.estimate().runs()).estimate().runs();
    String from = fewest == most.estimate().runs() ? "" : Words.number(fewest) + " to ";
    return most.estimate().kind()
        + "; "
        + from
        + Words.number(most.estimate().runs())
        + " runs each";
  }

  private String cell(Rows inLine, String name) {
    Rows matches = inLine.where(row -> column.apply(row).equals(name));
    return matches.list().isEmpty() ? "" : Words.estimate(matches.first().estimate());
  }

  private static List<String> labelled(String label, List<String> cells) {
    List<String> all = new ArrayList<>(List.of(label));
    all.addAll(cells);
    return all;
  }
}
