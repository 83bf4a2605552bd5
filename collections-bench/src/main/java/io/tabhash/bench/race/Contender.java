package io.tabhash.bench.race;

import io.tabhash.bench.cli.InputException;
import java.util.List;
import java.util.Locale;

/** A table that can enter a race. */
public enum Contender {
  LINEAR,
  /** The linear table, with one call for each key where a workload has batches. */
  LINEAR_SINGLE,
  /** The linear table with {@code Hashing.ADAPTIVE}. */
  ADAPTIVE,
  /** The adaptive table, with one call for each key where a workload has batches. */
  ADAPTIVE_SINGLE,
  CUCKOO,
  /** The cuckoo table, with one call for each key where a workload has batches. */
  CUCKOO_SINGLE,
  /** The linear table of another {@link Build}. */
  LINEAR_BASELINE,
  /** The cuckoo table of another {@link Build}. */
  CUCKOO_BASELINE,
  /** The linear table, which calls {@code prefetch} for each block of a {@link Program}. */
  LINEAR_AHEAD,
  /** HPPC, with the same done by hand. It is no peer, so every ratio has the same base. */
  HPPC_AHEAD,
  FASTUTIL,
  HPPC,
  AGRONA,
  HASHMAP,
  ECLIPSE,
  /** Only in a jar that was built with {@code -Pchronicle}. */
  CHRONICLE;

  /** Our two kinds of table, and the linear kind with either hash. */
  public static final List<Contender> OURS = List.of(LINEAR, ADAPTIVE, CUCKOO);

  /** Our tables, and the peers that race unless others are chosen. */
  public static final List<Contender> USUAL =
      List.of(LINEAR, ADAPTIVE, CUCKOO, FASTUTIL, HPPC, AGRONA, HASHMAP);

  /** {@return whether this is another library's table} */
  public boolean isPeer() {
    return compareTo(FASTUTIL) >= 0;
  }

  /** {@return whether it starts a program's cache misses a block ahead} */
  public boolean looksAhead() {
    return this == LINEAR_AHEAD || this == HPPC_AHEAD;
  }

  /** {@return the same table without batches} */
  public Contender single() {
    return switch (this) {
      case LINEAR -> LINEAR_SINGLE;
      case ADAPTIVE -> ADAPTIVE_SINGLE;
      case CUCKOO -> CUCKOO_SINGLE;
      default -> this;
    };
  }

  /** {@return the same table in another build} */
  public Contender baseline() {
    return switch (this) {
      case LINEAR -> LINEAR_BASELINE;
      case CUCKOO -> CUCKOO_BASELINE;
      default -> this;
    };
  }

  /** {@return whether this is a table of another build} */
  public boolean isBaseline() {
    return this == LINEAR_BASELINE || this == CUCKOO_BASELINE;
  }

  /** {@return an empty table, with call sites that no other contender or type shares} */
  public Subject create(TableType type, Sizing sizing) {
    if (isBaseline()) {
      throw new InputException(this + " runs only in: tabhash measure race --baseline JAR");
    }
    return Build.OWN.create(this, type, sizing);
  }

  /** {@return the name as its makers spell it} */
  public String title() {
    return switch (this) {
      case HPPC -> "HPPC";
      case AGRONA -> "Agrona";
      case HASHMAP -> "HashMap";
      default -> toString();
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
