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

  /** {@return the table's {@link OffHeapTable#capacity capacity}} */
  int getCapacity();

  /** {@return the table's {@linkplain OffHeapTable#offHeapBytes native memory}, in bytes} */
  long getOffHeapBytes();

  /** {@return the table's number of {@link TableStats#resizes resizes}} */
  long getResizes();

  /** {@return the table's number of {@link TableStats#reseeds reseeds}} */
  long getReseeds();
}
