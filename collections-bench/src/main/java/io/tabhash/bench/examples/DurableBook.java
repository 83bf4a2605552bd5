package io.tabhash.bench.examples;

import io.tabhash.offheap.LongRecordMappedMap;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;

/**
 * An exchange's live orders by id, in a file. Its writer may be killed at any time, and other
 * processes can read it meanwhile.
 *
 * <pre>
 * 0               8               16
 * |     price     |    volume     |
 * </pre>
 *
 * <p>The book also holds how many events it has applied, so that the next writer knows where to go
 * on. A kill can fall between an event and its count. The next writer then applies that event
 * again, which is harmless: an event sets or deletes an order, and never adds to one. For the same
 * reason the book stores no total.
 */
public final class DurableBook implements AutoCloseable {
  private static final int PRICE = 0;
  private static final int VOLUME = 8;
  private static final int ORDER_BYTES = 16;

  /** No order has this id. Its record counts the events. */
  private static final long EVENTS = 0;

  private final LongRecordMappedMap orders;
  private final ByteBuffer order = ByteBuffer.allocate(ORDER_BYTES).order(ByteOrder.LITTLE_ENDIAN);

  /** What a book holds. Beside a writer, the parts are of slightly different moments. */
  public record Totals(long events, long orders, long volume) {}

  private DurableBook(LongRecordMappedMap orders) {
    this.orders = orders;
  }

  /** {@return the book's one writer} After a kill too, there is nothing more to do. */
  public static DurableBook open(Path file) throws IOException {
    return new DurableBook(LongRecordMappedMap.open(file, ORDER_BYTES));
  }

  /** {@return a reader, for one thread} */
  public static DurableBook openReadOnly(Path file) throws IOException {
    return new DurableBook(LongRecordMappedMap.openReadOnly(file));
  }

  /** Creates an order, or changes one. Its id is positive. */
  public void set(long id, double price, long volume) {
    orders.put(id, order.putDouble(PRICE, price).putLong(VOLUME, volume).array());
    orders.addLong(EVENTS, 0, 1);
  }

  /** Deletes an order, if it is there. */
  public void delete(long id) {
    orders.remove(id);
    orders.addLong(EVENTS, 0, 1);
  }

  /** {@return how many events it has applied} */
  public long events() {
    return orders.get(EVENTS, order.array()) ? order.getLong(0) : 0;
  }

  /** {@return its totals, for which it reads every order} */
  public Totals totals() {
    long events = events();
    long count = 0;
    long volume = 0;
    for (var entry = orders.cursor(); entry.moveNext(); ) {
      if (entry.key() != EVENTS) {
        count++;
        volume += order.put(0, entry.value()).getLong(VOLUME);
      }
    }
    return new Totals(events, count, volume);
  }

  @Override
  public void close() {
    orders.close();
  }
}
