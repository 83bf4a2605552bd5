package io.tabhash.bench.race;

import java.util.List;
import java.util.Locale;

/** A table that can enter a race. */
public enum Contender {
  LINEAR,
  /** The linear table, with one call for each key where a workload has batches. */
  LINEAR_SINGLE,
  CUCKOO,
  /** The cuckoo table, with one call for each key where a workload has batches. */
  CUCKOO_SINGLE,
  FASTUTIL,
  HPPC,
  AGRONA,
  HASHMAP,
  ECLIPSE,
  /** Only in a jar that was built with {@code -Pchronicle}. */
  CHRONICLE;

  /** Our two kinds of table. */
  public static final List<Contender> OURS = List.of(LINEAR, CUCKOO);

  /** Our tables, and the peers that the speed targets name. */
  public static final List<Contender> USUAL =
      List.of(LINEAR, CUCKOO, FASTUTIL, HPPC, AGRONA, HASHMAP);

  /** {@return whether this is another library's table} */
  public boolean isPeer() {
    return compareTo(FASTUTIL) >= 0;
  }

  /** {@return the same table without batches} */
  public Contender single() {
    return switch (this) {
      case LINEAR -> LINEAR_SINGLE;
      case CUCKOO -> CUCKOO_SINGLE;
      default -> this;
    };
  }

  /** {@return an empty table, with call sites that no other contender or type shares} */
  public Subject create(TableType type, Sizing sizing) {
    return Build.OWN.create(this, type, sizing);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
