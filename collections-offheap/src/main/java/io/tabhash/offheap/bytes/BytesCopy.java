package io.tabhash.offheap.bytes;

/** Copies a map of byte strings entry by entry, since its index holds the addresses of cells. */
public final class BytesCopy {
  private BytesCopy() {}

  /** The cap comes last: in another order, entries that filled it may need more on the way. */
  public static BytesTable of(BytesTable source) {
    long maxBytes = source.maxBytes();
    var copy = new BytesTable(source.index.plan(), source.leastEntries, Long.MAX_VALUE);
    copy.closeIfFails(
        () -> {
          putAll(source, copy);
          if (source.cap.isCapped()) {
            copy.capAtLeast(maxBytes);
          }
        });
    return copy;
  }

  private static void putAll(BytesTable source, BytesTable copy) {
    copy.ensureCapacity(source.index.size());
    for (var entry = new BytesWalk(source); entry.moveNext(); ) {
      long cell = entry.cell();
      copy.put(
          null,
          Cell.key(cell),
          Cell.keyLength(cell),
          null,
          Cell.value(cell),
          Cell.valueLength(cell));
    }
    source.keepAlive();
  }
}
