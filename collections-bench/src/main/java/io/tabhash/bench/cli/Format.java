package io.tabhash.bench.cli;

import java.util.Locale;

/** How a command prints its results. */
public enum Format {
  /** Aligned columns, for people. */
  TABLE,
  /** A header line, then one line for each row. */
  CSV,
  /** An array with one object for each row. */
  JSON;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
