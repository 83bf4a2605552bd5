package io.tabhash.offheap.view;

import io.tabhash.BytesEntry;
import io.tabhash.offheap.bytes.BytesTable;
import io.tabhash.offheap.bytes.Cell;
import io.tabhash.offheap.bytes.Chain;
import io.tabhash.offheap.table.LongLongScans;
import io.tabhash.offheap.table.SlotAction;
import io.tabhash.offheap.table.SlotFilter;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * What {@code forEach}, {@code removeIf} and {@code sweep} of a map of byte strings hand to their
 * callback, as they go down each slot's chain. A map keeps one. A walk that finds it in use, by an
 * outer walk or another reader, makes its own.
 */
public final class ScannedEntry extends CellEntry {
  private static final long NO_SLOT = 0;

  private final SlotAction<Consumer<? super BytesEntry>> visitor = this::visit;
  private final SlotFilter<Predicate<? super BytesEntry>> tester =
      new SlotFilter<>() {
        @Override
        public boolean matches(Predicate<? super BytesEntry> filter, long slot) {
          return empties(filter, slot);
        }

        @Override
        public void release(long slot) {
          table.release(slot);
        }
      };

  private transient long slot = NO_SLOT;
  private int depth;
  private long expectedStamp;

  private ScannedEntry(BytesTable table) {
    super(table);
  }

  public static void forEach(BytesTable table, Consumer<? super BytesEntry> action) {
    ScannedEntry entry = borrow(table);
    try {
      LongLongScans.forEach(table.index, entry.visitor, action);
    } finally {
      entry.giveBack();
    }
  }

  public static int removeIf(BytesTable table, Predicate<? super BytesEntry> filter) {
    int before = table.size();
    ScannedEntry entry = borrow(table);
    try {
      LongLongScans.removeIf(table.index, entry.tester, filter);
    } finally {
      entry.giveBack();
    }
    return before - table.size();
  }

  public static int sweep(BytesTable table, int maxSlots, Predicate<? super BytesEntry> filter) {
    int before = table.size();
    ScannedEntry entry = borrow(table);
    try {
      LongLongScans.sweep(table.index, maxSlots, entry.tester, filter);
    } finally {
      entry.giveBack();
    }
    return before - table.size();
  }

  private static ScannedEntry borrow(BytesTable table) {
    table.index.checkOpen();
    return table.spareEntry.getAndSet(null) instanceof ScannedEntry spare
        ? spare
        : new ScannedEntry(table);
  }

  private void giveBack() {
    slot = NO_SLOT;
    table.walked(this);
    table.spareEntry.lazySet(this);
  }

  private void visit(Consumer<? super BytesEntry> action, long slot) {
    for (int next = 0; moveTo(slot, next); next++) {
      action.accept(this);
      table.checkKeys(expectedStamp);
    }
  }

  /**
   * {@return whether the filter has matched the whole chain, whose last entry goes with its slot}
   */
  private boolean empties(Predicate<? super BytesEntry> filter, long slot) {
    int kept = 0;
    while (moveTo(slot, kept)) {
      boolean matches = filter.test(this);
      table.checkKeys(expectedStamp);
      if (!matches) {
        kept++;
      } else if (Chain.isSingle(slot)) {
        return true;
      } else {
        table.removeFromChain(slot, kept);
      }
    }
    return false;
  }

  private boolean moveTo(long slot, int depth) {
    boolean exists = Chain.cellAt(slot, depth) != Cell.NONE;
    this.slot = exists ? slot : NO_SLOT;
    this.depth = depth;
    expectedStamp = table.keyStamp();
    table.walking(this);
    return exists;
  }

  @Override
  long cell() {
    if (slot == NO_SLOT) {
      table.index.checkOpen();
      throw new IllegalStateException("an entry can be read only inside the callback that got it");
    }
    table.checkKeys(expectedStamp);
    return Chain.cellAt(slot, depth);
  }
}
