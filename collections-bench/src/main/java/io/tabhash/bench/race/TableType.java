package io.tabhash.bench.race;

import java.util.Locale;

/** The types of table that are raced. */
public enum TableType {
  LONG_LONG,
  INT_INT,
  LONG_SET;

  /** {@return whether the workload means anything here: a set has no values to chain or count} */
  public boolean supports(Workload workload) {
    return this != LONG_SET || !workload.needsValues();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
