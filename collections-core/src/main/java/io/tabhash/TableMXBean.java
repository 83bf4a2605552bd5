package io.tabhash;

/**
 * A table's figures for monitoring, from {@link OffHeapTable#metrics}. It can be registered with
 * JMX as it is.
 *
 * <p>Any thread may read it at any time, beside a writer too. A reading takes constant time and no
 * lock, and may be a little stale. It does not keep the table from being collected. Once the table
 * is closed or collected, its size, capacity and bytes read as 0.
 */
public interface TableMXBean {
  /** {@return the number of entries} */
  int getSize();

  /** {@return what {@link OffHeapTable#capacity} would} */
  int getCapacity();

  /** {@return what {@link OffHeapTable#offHeapBytes} would} */
  long getOffHeapBytes();

  /** {@return what {@link TableStats#resizes} would} */
  long getResizes();

  /** {@return what {@link TableStats#reseeds} would} */
  long getReseeds();
}
