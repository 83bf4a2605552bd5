package io.tabhash.bench.examples;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;

/** The two programs that {@link DurableBookCommand} starts, each in a process of its own. */
final class DurableBookRun {
  static final int LIVE_ORDERS = 100_000;

  /** The feed pauses so long after each block, and so brings about a million events a second. */
  private static final long FEED_PAUSE_NANOS = 700_000;

  private static final long REPORT_MILLIS = 200;

  private DurableBookRun() {}

  /** Takes "write" or "report", the file, and the number of events. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Path file = Path.of(args[1]);
    long events = Long.parseLong(args[2]);
    if (args[0].equals("write")) {
      write(file, events);
    } else {
      report(file, events);
    }
  }

  /** Goes on where the last writer stopped. */
  private static void write(Path file, long events) throws IOException {
    try (DurableBook book = DurableBook.open(file)) {
      var feed = new OrderFeed(LIVE_ORDERS);
      long applied = book.events();
      feed.skip(applied);
      feed.playNext(events - applied, listenerOf(book));
    }
  }

  private static OrderFeed.Listener listenerOf(DurableBook book) {
    return new OrderFeed.Listener() {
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
        LockSupport.parkNanos(FEED_PAUSE_NANOS);
      }
    };
  }

  /** Prints the totals until the last event is in. It never hears of a kill. */
  private static void report(Path file, long events) throws IOException, InterruptedException {
    try (DurableBook book = DurableBook.openReadOnly(file)) {
      for (long reported = 0; reported < events; ) {
        Thread.sleep(REPORT_MILLIS);
        DurableBook.Totals totals = book.totals();
        if (totals.events() > reported) {
          System.out.println(totals.events() + " " + totals.orders() + " " + totals.volume());
          reported = totals.events();
        }
      }
    }
  }
}
