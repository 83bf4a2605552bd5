package io.tabhash.offheap.mapped;

import io.tabhash.LongLongConsumer;
import io.tabhash.LongLongPredicate;
import io.tabhash.LongObjectConsumer;
import io.tabhash.LongObjectPredicate;
import io.tabhash.offheap.linear.Lap;
import io.tabhash.offheap.table.Arguments;
import java.util.IntSummaryStatistics;
import java.util.Objects;

/** The walks that begin and end within one call. */
public final class MappedScans {
  /**
   * Passes a walk's entry to one type of callback, and says whether to remove it. Being constants,
   * these need no allocation.
   */
  public interface Visit<C> {
    boolean test(C callback, MappedWalk entry);
  }

  public static final Visit<LongLongConsumer> ACT =
      (action, entry) -> {
        action.accept(entry.key(), entry.value());
        return false;
      };
  public static final Visit<LongObjectConsumer<? super byte[]>> ACT_ON_RECORD =
      (action, entry) -> {
        action.accept(entry.key(), entry.record);
        return false;
      };
  public static final Visit<LongLongPredicate> TEST =
      (filter, entry) -> filter.test(entry.key(), entry.value());
  public static final Visit<LongObjectPredicate<? super byte[]>> TEST_RECORD =
      (filter, entry) -> filter.test(entry.key(), entry.record);

  /** Chunks lie far apart, so the lines of this many are loaded at once, to overlap the misses. */
  private static final int CHUNKS_FETCHED = 32;

  private MappedScans() {}

  private static MappedWalk borrow(MappedTable table) {
    MappedWalk spare = table.spareWalk.getAndSet(null);
    return spare == null ? new MappedWalk(table) : spare;
  }

  private static void giveBack(MappedTable table, MappedWalk walk) {
    if (!walk.isOversized()) {
      table.spareWalk.setRelease(walk);
    }
  }

  public static <C> void forEach(MappedTable table, Visit<C> visit, C action) {
    table.checkOpen();
    visitAll(table, visit, Objects.requireNonNull(action, "action"));
  }

  public static <C> int removeIf(MappedTable table, Visit<C> visit, C filter) {
    table.checkWritable();
    return visitAll(table, visit, Objects.requireNonNull(filter, "filter"));
  }

  private static <C> int visitAll(MappedTable table, Visit<C> visit, C callback) {
    MappedWalk walk = borrow(table);
    walk.start(table);
    int removed = visitRest(table, walk, visit, callback);
    giveBack(table, walk);
    return removed;
  }

  /** {@return how many entries it removed} */
  private static <C> int visitRest(MappedTable table, MappedWalk walk, Visit<C> visit, C callback) {
    int removed = 0;
    while (walk.next(table)) {
      long expected = table.changes();
      boolean matches = visit.test(callback, walk);
      table.checkUnchanged(expected);
      removed += matches && MappedWrites.remove(table, walk.key()) ? 1 : 0;
    }
    return removed;
  }

  /** Runs a filter on the next slice of a {@link Lap}. */
  public static <C> int sweep(MappedTable table, int maxSlots, Visit<C> visit, C filter) {
    table.checkWritable();
    Arguments.checkSweep(maxSlots, filter);
    Writer writer = table.writer();
    Lap lap = writer.lap;
    int lines = Directory.linesToWalk(writer.mapping);
    long end = lap.beginSlice(maxSlots, lines);
    MappedWalk walk = borrow(table);
    int removed = 0;
    if (lap.position == 0) {
      walk.startAtZero();
      removed = visitRest(table, walk, visit, filter);
    }
    for (long from = lap.position, fetched = from, codes; from < end; from += codes) {
      if (from >= fetched) {
        fetched = fetch(table.enter(), lap, from, end);
      }
      codes = Math.min(end, lap.nextChunk(from)) - from;
      walk.start(lap.codeAt(from), lap.codeAt(from) + codes);
      removed += visitRest(table, walk, visit, filter);
    }
    giveBack(table, walk);
    writer.laps += lap.endSlice(end, removed, lines, table.size()) ? 1 : 0;
    return removed;
  }

  /** Loads the lines of some chunks, and returns the position after them. */
  private static long fetch(Mapping mapping, Lap lap, long from, long end) {
    long sum = 0;
    for (int left = CHUNKS_FETCHED; left > 0 && from < end; left--, from = lap.nextChunk(from)) {
      sum += mapping.touch(lap.codeAt(from), Lap.CHUNK_LINES);
    }
    lap.touched = sum;
    return from;
  }

  public static boolean containsValue(MappedTable table, long value) {
    table.checkOpen();
    MappedWalk walk = borrow(table);
    boolean found = false;
    for (walk.start(table); !found && walk.next(table); ) {
      found = walk.value() == value;
    }
    giveBack(table, walk);
    return found;
  }

  /** {@return how many lines a search passes for each key} Under writes they are estimates. */
  public static IntSummaryStatistics probes(MappedTable table) {
    var all = new IntSummaryStatistics();
    var walk = new MappedWalk(table);
    for (walk.start(table); walk.moveNext(table); ) {
      int lines = Reads.probeLines(table, walk.key());
      if (lines > 0) {
        all.accept(lines);
      }
    }
    return all;
  }
}
