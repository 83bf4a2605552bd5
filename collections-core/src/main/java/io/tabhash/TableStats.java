package io.tabhash;

/** A table's history and health at one moment. A <i>line</i> is one 64-byte cache line. */
public interface TableStats {
  /** {@return how often the table has changed its size, or begun to} */
  long resizes();

  /**
   * {@return how often the table has drawn a new hash because the old one placed its keys badly} An
   * adaptive table's move to tabulation counts.
   */
  long reseeds();

  /** {@return the mean number of lines that a search passes to find a present key; 0 if empty} */
  double meanProbeLines();

  /** {@return the most lines that a search passes to find a present key; 0 if empty} */
  int maxProbeLines();

  /** {@return the hash in use: {@code ADAPTIVE} while the table multiplies, else tabulation} */
  default Hashing hashing() {
    return Hashing.TABULATION;
  }
}
