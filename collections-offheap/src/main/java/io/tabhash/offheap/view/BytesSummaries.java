package io.tabhash.offheap.view;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.tabhash.offheap.bytes.BytesTable;
import io.tabhash.offheap.bytes.BytesWalk;
import io.tabhash.offheap.bytes.Cell;
import io.tabhash.offheap.raw.ByteRuns;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.StringJoiner;

/** What {@code equals}, {@code hashCode} and {@code toString} say of a map of byte strings. */
public final class BytesSummaries {
  private static final int BYTES_SHOWN = 32;

  private BytesSummaries() {}

  public static boolean areEqual(BytesTable first, BytesTable second) {
    boolean equal = first.size() == second.size();
    for (var walk = new BytesWalk(first); equal && walk.moveNext(); ) {
      equal = second.holds(walk.cell());
    }
    first.keepAlive();
    return equal;
  }

  public static int hash(BytesTable table) {
    int sum = 0;
    for (var entry = new BytesMapCursor(table); entry.moveNext(); ) {
      sum += Arrays.hashCode(entry.key()) ^ Arrays.hashCode(entry.value());
    }
    return sum;
  }

  public static String text(BytesTable table) {
    if (table.index.isClosed()) {
      return table.index.describeClosed();
    }
    var text = new StringJoiner(", ", "{", "}");
    var walk = new BytesWalk(table);
    for (int shown = 0; shown < LongLongSummaries.ENTRIES_SHOWN && walk.moveNext(); shown++) {
      long cell = walk.cell();
      String key = show(Cell.key(cell), Cell.keyLength(cell));
      text.add(key + "=" + show(Cell.value(cell), Cell.valueLength(cell)));
    }
    int more = table.size() - LongLongSummaries.ENTRIES_SHOWN;
    table.keepAlive();
    return (more > 0 ? text.add("... " + more + " more") : text).toString();
  }

  private static String show(long address, int length) {
    byte[] start = new byte[Math.min(length, BYTES_SHOWN)];
    ByteRuns.readChecked(address, start, 0, start.length);
    String text = new String(start, US_ASCII);
    boolean plain = text.chars().allMatch(c -> c >= ' ' && c <= '~' && c != '"');
    return (plain ? '"' + text + '"' : HexFormat.of().formatHex(start))
        + (start.length < length ? "..." : "");
  }
}
