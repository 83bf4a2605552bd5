package io.tabhash.bench.race;

import static java.util.stream.Collectors.joining;

import io.tabhash.Simd;
import io.tabhash.bench.cli.Format;
import io.tabhash.bench.cli.Table;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a race. People get a row for each cell and a column for each contender; scripts get
 * a row for each cell and contender, with columns that do not depend on the results.
 */
public final class Scoreboard {
  private final List<String> labelNames;
  private final String valueName;
  private final List<Cell> cells = new ArrayList<>();

  private record Cell(
      List<?> labels, Standings standings, Map<Contender, Double> targets, boolean rated) {
    Optional<Samples> ratio(Contender contender) {
      return standings.againstPeers(contender).filter(ratio -> rated);
    }
  }

  private record Column(String name, Function<Cell, @Nullable Object> content) {}

  /**
   * Starts an empty board.
   *
   * @param labelNames the columns that tell the cells apart
   * @param valueName what scripts call the measured figure
   */
  public Scoreboard(List<String> labelNames, String valueName) {
    this.labelNames = labelNames;
    this.valueName = valueName;
  }

  /** Adds a cell, with the values of its "target" field, which only scripts see. */
  public void add(List<?> labels, Standings standings, Map<Contender, Double> targets) {
    cells.add(new Cell(labels, standings, targets, true));
  }

  /** Adds a cell that is no time, and so has no ratios. */
  public void addUnrated(List<?> labels, Standings standings) {
    cells.add(new Cell(labels, standings, Map.of(), false));
  }

  /** Prints the board. Only people get the legend. */
  public void print(String legend, Format format, PrintWriter out) {
    Table table = format == Format.TABLE ? forPeople() : forScripts();
    Platform.print(sharedLabels(), table, legend, format, out);
  }

  /** {@return a row for each cell and contender} */
  public Table forScripts() {
    var names = new ArrayList<>(labelNames);
    names.addAll(List.of("contender", valueName, "ratio", "ratio_q1", "ratio_q3", "target"));
    names.addAll(List.of("ratio_to_single", "jdk", "path"));
    if (hasBaseline()) {
      names.add("ratio_to_baseline");
    }
    var table = new Table(names);
    cells.forEach(c -> c.standings().contenders().forEach(each -> table.add(scriptRow(c, each))));
    return table;
  }

  private boolean hasBaseline() {
    return cells.get(0).standings().contenders().stream().anyMatch(Contender::isBaseline);
  }

  private @Nullable Object[] scriptRow(Cell cell, Contender contender) {
    var row = new ArrayList<@Nullable Object>(cell.labels());
    row.add(contender);
    row.add(Table.round(cell.standings().of(contender).median(), 2));
    Stream.of(0.5, 0.25, 0.75).forEach(q -> row.add(quantile(cell.ratio(contender), q)));
    row.add(Table.round(cell.targets().getOrDefault(contender, Double.NaN), 2));
    row.add(quantile(cell.standings().againstSingleCalls(contender), 0.5));
    row.add(Runtime.version().feature());
    row.add(Simd.describe());
    if (hasBaseline()) {
      row.add(quantile(cell.standings().againstBaseline(contender), 0.5));
    }
    return row.toArray();
  }

  private Table forPeople() {
    List<Column> columns =
        allColumns().stream()
            .filter(column -> cells.stream().map(column.content()).anyMatch(Objects::nonNull))
            .toList();
    var table = new Table(columns.stream().map(Column::name).toList());
    cells.forEach(cell -> table.add(columns.stream().map(c -> c.content().apply(cell)).toArray()));
    return table;
  }

  private List<Column> allColumns() {
    var columns = new ArrayList<Column>();
    IntStream.range(0, labelNames.size())
        .filter(i -> !isShared(i))
        .forEach(i -> columns.add(new Column(labelNames.get(i), cell -> cell.labels().get(i))));
    List<Contender> contenders = cells.get(0).standings().contenders();
    for (Contender each : contenders) {
      columns.add(
          new Column(each.toString(), c -> Table.round(c.standings().of(each).median(), 1)));
    }
    contenders.stream().filter(Contender.OURS::contains).forEach(own -> addRatios(columns, own));
    contenders.stream().filter(Contender::looksAhead).forEach(each -> addRatios(columns, each));
    return columns;
  }

  private void addRatios(List<Column> columns, Contender own) {
    columns.add(new Column(own + " ratio", cell -> quantile(cell.ratio(own), 0.5)));
    columns.add(new Column("spread", c -> c.ratio(own).map(Samples::spread).orElse(null)));
    columns.add(new Column("to single", c -> quantile(c.standings().againstSingleCalls(own), 0.5)));
    columns.add(new Column("to baseline", c -> quantile(c.standings().againstBaseline(own), 0.5)));
  }

  /** Labels that all cells share stand once, above the table. */
  private String sharedLabels() {
    return IntStream.range(0, labelNames.size())
        .filter(this::isShared)
        .mapToObj(i -> labelNames.get(i) + " " + cells.get(0).labels().get(i))
        .collect(joining(", "));
  }

  private boolean isShared(int label) {
    return cells.stream().map(cell -> cell.labels().get(label)).distinct().count() == 1;
  }

  private static @Nullable Object quantile(Optional<Samples> ratios, double fraction) {
    return Table.round(ratios.map(r -> r.quantile(fraction)).orElse(Double.NaN), 2);
  }
}
