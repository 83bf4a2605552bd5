package io.tabhash.bench.experiments.results;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.tabhash.bench.cli.Format;
import io.tabhash.bench.cli.InputException;
import io.tabhash.bench.cli.Table;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.NoSuchElementException;

/**
 * All that one experiment found, as its CSV file holds it.
 *
 * @param origin the seed and the size of the run, and for timings the machine
 */
public record Results(Rows rows, String origin) {
  private static final List<String> COLUMNS =
      List.of("measure,keys,scheme,parameter,x,value,low,high,kind,runs,origin".split(",", -1));
  private static final MathContext DIGITS = new MathContext(9);

  /** {@return the text of the file} */
  public String toCsv() {
    var table = new Table(COLUMNS);
    for (Row row : rows.list()) {
      Estimate estimate = row.estimate();
      table.add(
          row.measure(),
          row.keys(),
          row.scheme(),
          row.parameter(),
          row.parameter().isEmpty() ? "" : decimal(row.x()),
          decimal(estimate.value()),
          decimal(estimate.low()),
          decimal(estimate.high()),
          estimate.kind(),
          estimate.runs(),
          origin);
    }
    return table.render(Format.CSV);
  }

  /** Reads a file back, also after a spreadsheet has saved it. */
  public static Results read(Path file) throws IOException {
    try (var csv = CsvReader.builder().detectBomHeader(true).ofNamedCsvRecord(file)) {
      List<NamedCsvRecord> records = csv.stream().toList();
      if (records.isEmpty()) {
        throw unusable(file, "it has no rows");
      }
      List<Row> rows = records.stream().map(record -> row(record, file)).toList();
      return new Results(new Rows(rows), records.get(0).getField("origin"));
    } catch (CsvParseException | NoSuchElementException e) {
      throw unusable(file, "it is not a table of the columns " + String.join(",", COLUMNS));
    }
  }

  /** {@return the error for a file that cannot go into the report} */
  public static InputException unusable(Path file, String reason) {
    return new InputException(
        "cannot report on " + file + ": " + reason + ". Remove it, or run its experiment again.");
  }

  private static Row row(NamedCsvRecord record, Path file) {
    String parameter = record.getField("parameter");
    return new Row(
        record.getField("measure"),
        record.getField("keys"),
        record.getField("scheme"),
        parameter,
        parameter.isEmpty() ? 0 : number(record, "x", file),
        new Estimate(
            number(record, "value", file),
            number(record, "low", file),
            number(record, "high", file),
            record.getField("kind"),
            (int) number(record, "runs", file)));
  }

  private static double number(NamedCsvRecord record, String column, Path file) {
    try {
      double number = new BigDecimal(record.getField(column).strip()).doubleValue();
      if (Double.isInfinite(number)) {
        throw new NumberFormatException();
      }
      return number;
    } catch (NumberFormatException e) {
      throw unusable(
          file, "line " + record.getStartingLineNumber() + " has no number as " + column);
    }
  }

  private static BigDecimal decimal(double value) {
    return new BigDecimal(value, DIGITS).stripTrailingZeros();
  }
}
