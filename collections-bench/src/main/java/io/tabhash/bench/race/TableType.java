package io.tabhash.bench.race;

import java.util.Locale;

/** The types of table that are raced. */
public enum TableType {
  LONG_LONG,
  INT_INT,
  LONG_SET,
  LONG_DOUBLE;

  /** {@return whether the workload means anything here: a set has no values to chain or count} */
  public boolean supports(Workload workload) {
    return this != LONG_SET || !workload.needsValues();
  }

  /** {@return whether the contender's library has a table of this type} */
  public boolean isOfferedBy(Contender contender) {
    return this != LONG_DOUBLE || contender != Contender.AGRONA;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
