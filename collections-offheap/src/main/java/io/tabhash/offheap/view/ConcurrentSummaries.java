package io.tabhash.offheap.view;

import io.tabhash.Hashing;
import io.tabhash.TableStats;
import io.tabhash.offheap.concurrent.ConcurrentTable;
import io.tabhash.offheap.concurrent.Probes;
import java.util.IntSummaryStatistics;
import java.util.StringJoiner;

/** What {@code stats} and {@code toString} say of a concurrent map. */
public final class ConcurrentSummaries {
  private ConcurrentSummaries() {}

  public static TableStats stats(ConcurrentTable table) {
    IntSummaryStatistics lines = Probes.of(table);
    return new Stats(
        Probes.resizes(table),
        Probes.reseeds(table),
        lines.getAverage(),
        Math.max(0, lines.getMax()),
        Hashing.TABULATION);
  }

  /** {@return the first entries, as {@code java.util} prints them} It never throws. */
  public static String text(ConcurrentTable table) {
    try {
      var text = new StringJoiner(", ", "{", "}");
      var entry = new ConcurrentCursor(table);
      for (int shown = 0; entry.moveNext(); shown++) {
        if (shown == LongLongSummaries.ENTRIES_SHOWN) {
          return text.add("... " + Math.max(1, table.size() - shown) + " more").toString();
        }
        text.add(entry.key() + "=" + entry.value());
      }
      return text.toString();
    } catch (IllegalStateException closed) {
      return table.describeClosed();
    }
  }
}
