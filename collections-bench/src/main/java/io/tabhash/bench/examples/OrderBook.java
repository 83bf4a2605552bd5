package io.tabhash.bench.examples;

import io.tabhash.Hashing;
import io.tabhash.TableConfig;
import io.tabhash.offheap.LongRecordMap;

/**
 * An exchange's live orders by id, in native memory. No event allocates on the heap.
 *
 * <pre>
 * 0               8               16              24
 * |     price     |    volume     |   sequence    |
 * </pre>
 */
public final class OrderBook implements AutoCloseable {
  private static final int PRICE = 0;
  private static final int VOLUME = 8;
  private static final int SEQUENCE = 16;
  private static final int ORDER_BYTES = 24;

  private final LongRecordMap orders;
  private long totalVolume;
  private long sequence;

  /** Creates a book that holds so many orders at once, and grows without a pause past that. */
  public OrderBook(int expectedOrders) {
    this(expectedOrders, Hashing.TABULATION);
  }

  /** The same, with a choice of hash. Ids that count up suit the adaptive one. */
  public OrderBook(int expectedOrders, Hashing hashing) {
    orders =
        new LongRecordMap(
            ORDER_BYTES, TableConfig.defaults().expectedSize(expectedOrders).hashing(hashing));
  }

  /** Creates an order, or changes one. */
  public void set(long id, double price, long volume) {
    long order = orders.insert(id); // a new record is all zeros
    totalVolume += volume - orders.getLong(order, VOLUME);
    orders.putDouble(order, PRICE, price);
    orders.putLong(order, VOLUME, volume);
    orders.putLong(order, SEQUENCE, ++sequence);
  }

  /** Deletes an order, and returns whether it was known. */
  public boolean delete(long id) {
    long order = orders.find(id);
    if (order < 0) {
      return false;
    }
    totalVolume -= orders.getLong(order, VOLUME);
    return orders.removeKey(id);
  }

  /**
   * Loads the orders of some coming events into the cache, all at once. In a large book an event
   * waits for memory twice, for the index and then for the record; here those waits overlap.
   */
  public void lookAhead(long[] ids, int from, int to) {
    orders.prefetch(ids, from, to);
  }

  /** {@return the number of live orders} */
  public int size() {
    return orders.size();
  }

  /** {@return the sum of their volumes} */
  public long totalVolume() {
    return totalVolume;
  }

  /** {@return their mean price, weighted by volume; NaN without any volume} */
  public double meanPrice() {
    double value = 0;
    for (var order = orders.cursor(); order.moveNext(); ) {
      value += orders.getDouble(order.handle(), PRICE) * orders.getLong(order.handle(), VOLUME);
    }
    return value / totalVolume;
  }

  @Override
  public void close() {
    orders.close();
  }
}
