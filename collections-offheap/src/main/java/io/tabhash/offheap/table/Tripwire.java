package io.tabhash.offheap.table;

import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Iterator;

/**
 * Stops a serializer that walks an engine's fields, as Kryo and Gson do. It would find no entry
 * there, only addresses. Such tools treat a collection by its methods, and this one's throw.
 *
 * <p>Every field that holds or guards an address is also transient. So what a tool makes that does
 * get past is a closed table.
 */
public final class Tripwire extends AbstractCollection<Tripwire.NativeEntry> {
  public static final Collection<NativeEntry> INSTANCE = new Tripwire();

  /** What such a table says of itself. */
  public static final String COPIED =
      " is closed: it was copied field by field, and so without its native memory";

  /**
   * Gson would read any JSON as an empty table, without a look at this collection. But it first
   * looks at the type of the elements, and refuses one with two fields of one name.
   */
  @SuppressWarnings({"HidingField", "unused"})
  public static final class NativeEntry extends Twin {
    private int useGetEntriesAndCopyOfInstead;
  }

  @SuppressWarnings("unused")
  private static class Twin {
    private int useGetEntriesAndCopyOfInstead;
  }

  private Tripwire() {}

  @Override
  public Iterator<NativeEntry> iterator() {
    throw tripped();
  }

  @Override
  public int size() {
    throw tripped();
  }

  @Override
  public String toString() {
    return "[entries in native memory]";
  }

  private static UnsupportedOperationException tripped() {
    return new UnsupportedOperationException(
        "a tabhash table keeps its entries in native memory, and cannot be copied field by field."
            + " Use Java serialization (in Kryo, register it with a JavaSerializer), writeTo, or"
            + " its entries as a java.util collection");
  }
}
