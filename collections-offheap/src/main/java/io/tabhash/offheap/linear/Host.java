package io.tabhash.offheap.linear;

/** What a {@link Policy} needs of a linear table, whatever its types. */
interface Host {
  LinearPlan plan();

  /** {@return the region that takes new entries} */
  LinearRegion region();

  /** Has the table use this region, and derives the fields that its short paths read. */
  void use(LinearRegion region);

  /** Moves the entries of the next lines of a move's source, within a change. */
  void drain(Move move, long lines);

  /** Copies the entries of its region, which is small, to where a move would put them. */
  void copyTo(LinearRegion target);
}
