package io.tabhash.offheap.view;

import io.tabhash.TableStats;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.search.LongValues;
import io.tabhash.offheap.table.LongLongTable;
import io.tabhash.offheap.table.LongLongWalk;
import java.util.StringJoiner;
import java.util.function.LongFunction;

/** What {@code stats} and {@code toString} say of a table. */
@Master({Axis.KEY, Axis.VALUE, Axis.NO_VALUE})
public final class LongLongSummaries {
  static final int ENTRIES_SHOWN = 100;

  private LongLongSummaries() {}

  public static TableStats stats(LongLongTable table) {
    long total = 0;
    int most = 0;
    for (var walk = new LongLongWalk(table); walk.moveNext(); ) {
      int lines = walk.probeLines();
      total += lines;
      most = Math.max(most, lines);
    }
    double mean = table.isEmpty() ? 0 : (double) total / table.size();
    return new Stats(table.resizes(), table.reseeds(), mean, most, table.hashing());
  }

  /** {@return the first entries, as {@code java.util} prints them} A set shows no values. */
  public static String text(LongLongTable table, LongFunction<String> value) {
    if (table.isClosed()) {
      return table.describeClosed();
    }
    boolean set = LongValues.BYTES == 0;
    var text = new StringJoiner(", ", set ? "[" : "{", set ? "]" : "}");
    var walk = new LongLongWalk(table);
    for (int shown = 0; shown < ENTRIES_SHOWN && walk.moveNext(); shown++) {
      text.add(walk.key() + (set ? "" : "=" + value.apply(walk.wideValue())));
    }
    return (walk.remaining() > 0 ? text.add("... " + walk.remaining() + " more") : text).toString();
  }
}
