package io.tabhash.offheap.view;

import io.tabhash.Hashing;
import io.tabhash.LongLongCursor;
import io.tabhash.LongLongMap;
import io.tabhash.TableStats;
import io.tabhash.offheap.concurrent.ConcurrentTable;
import io.tabhash.offheap.concurrent.Probes;
import io.tabhash.offheap.table.Viewable;
import java.util.IntSummaryStatistics;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What {@code stats} and the methods of {@code Object} say of a map that others may be writing. */
public final class ConcurrentSummaries {
  private ConcurrentSummaries() {}

  public static TableStats stats(ConcurrentTable table) {
    return stats(Probes.of(table), Probes.resizes(table), Probes.reseeds(table));
  }

  /** Takes how many lines a search passes for each key. */
  public static TableStats stats(IntSummaryStatistics lines, long resizes, long reseeds) {
    return new Stats(
        resizes, reseeds, lines.getAverage(), Math.max(0, lines.getMax()), Hashing.TABULATION);
  }

  /** {@return the first entries, as {@code java.util} prints them} It never throws. */
  public static String text(Viewable table, LongLongMap map) {
    return text(
        table, map::cursor, entry -> entry.moveNext() ? entry.key() + "=" + entry.value() : null);
  }

  /** The same for any cursor, given what moves it on and yields the entry's text, or null. */
  public static <C> String text(
      Viewable table, Supplier<C> cursors, Function<C, @Nullable String> next) {
    try {
      var text = new StringJoiner(", ", "{", "}");
      C cursor = cursors.get();
      int shown = 0;
      for (String entry; (entry = next.apply(cursor)) != null; shown++) {
        if (shown == LongLongSummaries.ENTRIES_SHOWN) {
          return text.add("... " + Math.max(1, table.size() - shown) + " more").toString();
        }
        text.add(entry);
      }
      return text.toString();
    } catch (IllegalStateException closed) {
      return table.describeClosed();
    }
  }

  /** A map equals itself whatever other threads write meanwhile. */
  @SuppressWarnings("ReferenceEquality")
  public static boolean equal(LongLongMap map, @Nullable Object other) {
    if (other == map) {
      return true;
    }
    if (!(other instanceof LongLongMap that) || that.size() != map.size()) {
      return false;
    }
    for (LongLongCursor entry = map.cursor(); entry.moveNext(); ) {
      if (that.getOrDefault(entry.key(), ~entry.value()) != entry.value()) {
        return false;
      }
    }
    return true;
  }

  public static int hash(LongLongMap map) {
    int sum = 0;
    for (LongLongCursor entry = map.cursor(); entry.moveNext(); ) {
      sum += Long.hashCode(entry.key()) ^ Long.hashCode(entry.value());
    }
    return sum;
  }
}
