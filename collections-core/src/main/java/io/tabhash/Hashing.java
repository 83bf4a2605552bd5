package io.tabhash;

/**
 * The hash function of a table. The choice applies to linear maps and sets, to the maps of objects
 * and records, and to {@code BytesMap}. Cuckoo tables, mapped maps and the concurrent map ignore
 * it, and always use tabulation.
 *
 * @see TableConfig#hashing(Hashing)
 */
public enum Hashing {
  /**
   * Simple tabulation, the default. A call takes expected constant time, by proof, for any set of
   * keys that was not chosen against the hash.
   */
  TABULATION,

  /**
   * A single multiplication, which is faster. The table watches its probes. If they grow long, it
   * switches to tabulation permanently, without a pause, and counts that as a reseed. Nothing is
   * proved about its speed before that switch.
   */
  ADAPTIVE
}
