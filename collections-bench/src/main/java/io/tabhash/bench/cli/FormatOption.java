package io.tabhash.bench.cli;

import picocli.CommandLine.Option;

/** The {@code --format} option, as a picocli mixin. */
public final class FormatOption {
  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "One of ${COMPLETION-CANDIDATES}. Default: table.")
  private Format format = Format.TABLE;

  /** {@return the format that was chosen} */
  public Format get() {
    return format;
  }
}
