package io.tabhash.bench.examples;

import io.tabhash.bench.cli.FormatOption;
import io.tabhash.bench.cli.Table;
import io.tabhash.bench.keys.Sheet;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "order-book",
    description = {
      "Replays order events into a book of off-heap records.",
      "Without a file, it replays a million generated events. 'tabhash measure order-book' races"
          + " the book against a HashMap."
    })
final class OrderBookCommand implements Runnable {
  private static final List<String> COLUMNS = List.of("id", "price", "volume", "action");
  private static final int ID = 0;
  private static final int PRICE = 1;
  private static final int VOLUME = 2;
  private static final int ACTION = 3;

  @Spec private CommandSpec spec;
  @Mixin private FormatOption format = new FormatOption();

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description =
          "A CSV file, or - for stdin, with the columns id, price, volume (a whole number) and"
              + " action (created, changed or deleted).")
  private @Nullable String file;

  @Override
  public void run() {
    try (var book = new OrderBook(1000)) {
      var replay = new Replay(book);
      if (file == null) {
        new OrderFeed(100_000).playNext(1_000_000, replay);
      } else {
        Sheet.read(file, COLUMNS, spec.commandLine().getErr()::println, replay::apply);
      }
      replay.summary().print(format.get(), spec.commandLine().getOut());
    }
  }

  static final class Replay implements OrderFeed.Listener {
    private final OrderBook book;
    private long events;
    private long unknownDeletions;
    private int peak;

    Replay(OrderBook book) {
      this.book = book;
    }

    void apply(Sheet.Row row) {
      switch (row.text(ACTION).toLowerCase(Locale.ROOT)) {
        case "created", "changed" -> set(row.whole(ID), price(row), volume(row));
        case "deleted" -> delete(row.whole(ID));
        default -> throw row.error(ACTION, "is not an action: use created, changed or deleted");
      }
      if (book.totalVolume() < 0) {
        throw row.error(VOLUME, "takes the book's total volume past " + Long.MAX_VALUE);
      }
    }

    private static double price(Sheet.Row row) {
      double price = row.decimal(PRICE).doubleValue();
      if (!Double.isFinite(price)) {
        throw row.error(PRICE, "is too large for a price");
      }
      return price;
    }

    private static long volume(Sheet.Row row) {
      try {
        long volume = row.decimal(VOLUME).longValueExact();
        if (volume < 0) {
          throw row.error(VOLUME, "is a negative volume");
        }
        return volume;
      } catch (ArithmeticException e) {
        throw row.error(VOLUME, "is not a volume: use whole units, fewer than 2^63");
      }
    }

    @Override
    public void set(long id, double price, long volume) {
      events++;
      book.set(id, price, volume);
      peak = Math.max(peak, book.size());
    }

    @Override
    public void delete(long id) {
      events++;
      unknownDeletions += book.delete(id) ? 0 : 1;
    }

    @Override
    public void lookAhead(long[] ids, int from, int to) {
      book.lookAhead(ids, from, to);
    }

    Table summary() {
      return new Table(
              "events", "peak_orders", "live_orders", "volume", "mean_price", "unknown_deletions")
          .add(
              events,
              peak,
              book.size(),
              book.totalVolume(),
              Table.round(book.meanPrice(), 2),
              unknownDeletions);
    }
  }
}
