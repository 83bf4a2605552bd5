package io.tabhash.bench.measure;

import io.tabhash.Hashing;
import io.tabhash.bench.examples.OrderBook;
import io.tabhash.bench.examples.OrderFeed;
import io.tabhash.bench.race.Heap;
import io.tabhash.offheap.OffHeap;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.HdrHistogram.Histogram;

/**
 * One order book in a JVM of its own. It fills the book and warms up, times blocks of events for
 * throughput, without and with a look ahead, then times single events for latency. Events are drawn
 * outside the timed spans.
 */
public final class BookRun {
  /** Starts the line of results, which goes on with a checksum and then the figures. */
  static final String MARK = "book ";

  static final List<String> FIGURES =
      List.of(
          "M_events_per_s",
          "ahead_M_per_s",
          "p50_ns",
          "p99_ns",
          "p99.9_ns",
          "p99.99_ns",
          "max_us",
          "heap_MiB",
          "native_MiB",
          "GCs",
          "GC_total_ms",
          "GC_max_ms");

  private static final int LOOK_AHEAD = 64;
  private static final double MIB = 1 << 20;

  private final Histogram latencies = new Histogram(1_000_000_000_000L, 3);
  private final OrderFeed feed;
  private final long heapBefore;
  private final Book book;
  private long pausedMillis;
  private long longestPause;

  private interface Book extends OrderFeed.Listener {
    long totalVolume();
  }

  private BookRun(String kind, int orders) {
    feed = new OrderFeed(orders);
    heapBefore = liveHeap();
    book =
        switch (kind) {
          case "records" -> new OnRecords(new OrderBook(orders));
          case "adaptive" -> new OnRecords(new OrderBook(orders, Hashing.ADAPTIVE));
          default -> new OnHashMap(orders);
        };
    feed.playNext(orders, book);
  }

  /**
   * Takes {@code records}, {@code adaptive} or {@code hashmap}, the live orders, and the events of
   * each phase.
   */
  public static void main(String[] args) {
    var run = new BookRun(args[0], Integer.parseInt(args[1]));
    String figures =
        run.measure(Integer.parseInt(args[2]))
            .mapToObj(Double::toString)
            .collect(Collectors.joining(" "));
    System.out.println(MARK + run.book.totalVolume() + " " + figures);
  }

  private DoubleStream measure(int events) {
    long heap = liveHeap() - heapBefore;
    play(events / 4, this::playBlock);
    play(events / 4, this::playAhead);
    play(events / 4, this::playTimed);
    latencies.reset();
    notePauses();
    longestPause = 0;
    long collectionsBefore = Heap.pauses();
    long pausedBefore = pausedMillis;
    long nanos = play(events, this::playBlock);
    long nanosAhead = play(events, this::playAhead);
    play(events, this::playTimed);
    long collections = Heap.pauses() - collectionsBefore;
    return DoubleStream.of(
        events * 1e3 / nanos,
        events * 1e3 / nanosAhead,
        (double) latencies.getValueAtPercentile(50),
        (double) latencies.getValueAtPercentile(99),
        (double) latencies.getValueAtPercentile(99.9),
        (double) latencies.getValueAtPercentile(99.99),
        latencies.getMaxValue() / 1e3,
        Math.max(0, heap) / MIB,
        OffHeap.liveBytes() / MIB,
        (double) collections,
        (double) (pausedMillis - pausedBefore),
        (double) longestPause);
  }

  private long play(int events, IntConsumer block) {
    long nanos = 0;
    for (int length; (length = feed.draw(events)) > 0; events -= length) {
      long start = System.nanoTime();
      block.accept(length);
      nanos += System.nanoTime() - start;
      notePauses();
    }
    return nanos;
  }

  private void playBlock(int length) {
    for (int i = 0; i < length; i++) {
      feed.play(i, book);
    }
  }

  private void playAhead(int length) {
    for (int from = 0; from < length; from += LOOK_AHEAD) {
      int to = Math.min(length, from + LOOK_AHEAD);
      book.lookAhead(feed.ids(), from, to);
      for (int i = from; i < to; i++) {
        feed.play(i, book);
      }
    }
  }

  private void playTimed(int length) {
    for (int i = 0; i < length; i++) {
      long start = System.nanoTime();
      feed.play(i, book);
      latencies.recordValue(System.nanoTime() - start);
    }
  }

  private void notePauses() {
    long total = Heap.pausedMillis();
    longestPause = Math.max(longestPause, total - pausedMillis);
    pausedMillis = total;
  }

  private static long liveHeap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  private record OnRecords(OrderBook book) implements Book {
    @Override
    public void set(long id, double price, long volume) {
      book.set(id, price, volume);
    }

    @Override
    public void delete(long id) {
      book.delete(id);
    }

    @Override
    public void lookAhead(long[] ids, int from, int to) {
      book.lookAhead(ids, from, to);
    }

    @Override
    public long totalVolume() {
      return book.totalVolume();
    }
  }

  /** The same book as it is usually written: sized in advance, with one probe for each event. */
  private static final class OnHashMap implements Book {
    @SuppressWarnings("UnusedVariable") // keeps the JIT from dropping the look ahead
    private long volumeAhead;

    private final HashMap<Long, Order> orders;
    private long totalVolume;
    private long sequence;

    OnHashMap(int expectedOrders) {
      orders = new HashMap<>((int) (expectedOrders / 0.75) + 1);
    }

    @Override
    public void set(long id, double price, long volume) {
      Order order = orders.computeIfAbsent(id, unused -> new Order());
      totalVolume += volume - order.volume;
      order.price = price;
      order.volume = volume;
      order.sequence = ++sequence;
    }

    @Override
    public void delete(long id) {
      Order order = orders.remove(id);
      if (order != null) {
        totalVolume -= order.volume;
      }
    }

    @Override
    public void lookAhead(long[] ids, int from, int to) {
      long volume = 0;
      for (int i = from; i < to; i++) {
        Order order = orders.get(ids[i]);
        volume += order == null ? 0 : order.volume;
      }
      volumeAhead += volume;
    }

    @Override
    public long totalVolume() {
      return totalVolume;
    }
  }

  @SuppressWarnings("UnusedVariable") // written as the record's fields are
  private static final class Order {
    double price;
    long volume;
    long sequence;
  }
}
