package io.tabhash.bench.cli;

import de.siegmar.fastcsv.reader.CsvReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;

/** What a command left behind, run in this JVM. */
public record Outcome(int exitCode, String out, String err) {
  public static Outcome of(Object command, String... args) {
    var out = new StringWriter();
    var err = new StringWriter();
    int exitCode =
        Cli.commandLine(command)
            .setOut(new PrintWriter(out))
            .setErr(new PrintWriter(err))
            .execute(args);
    return new Outcome(exitCode, out.toString(), err.toString());
  }

  /** One column of the output, read as CSV. */
  public List<String> column(String name) {
    return CsvReader.builder().ofNamedCsvRecord(out).stream().map(r -> r.getField(name)).toList();
  }
}
