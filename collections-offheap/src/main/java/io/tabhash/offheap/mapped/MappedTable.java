package io.tabhash.offheap.mapped;

import io.tabhash.TableConfig;
import io.tabhash.offheap.concurrent.Threads;
import io.tabhash.offheap.table.Arguments;
import io.tabhash.offheap.table.Engine;
import io.tabhash.offheap.table.FailFast;
import io.tabhash.offheap.table.LongLongLine;
import io.tabhash.offheap.table.Reading;
import io.tabhash.offheap.table.Scope;
import io.tabhash.offheap.table.Tripwire;
import java.io.IOException;
import java.lang.ref.Reference;
import java.util.Collection;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The engine of a map in a file or a buffer: its one writer, or one of its readers.
 *
 * <p><b>Shape.</b> As in the concurrent map, the top bits of a key's code lead to a segment, a
 * small linear table. The file holds offsets, and each process keeps the addresses in a {@link
 * SegmentCache}. {@link Growth} splits one segment at a time. Records lie in {@link Cells}.
 *
 * <p><b>A killed writer.</b> The kernel keeps every store that a process has made. So it is enough
 * that the map is sound after each one. A value is set by one store. Anything larger is prepared
 * where no reader looks, and then takes effect in a change of the {@link Journal}. Readers read
 * past an unfinished change, and the next writer undoes it, which takes four lines at most.
 *
 * <p><b>A stopped machine</b> keeps some pages and loses others. The {@link Seal} tells whether
 * that can have happened, and {@link Salvage} reads what is left.
 *
 * <p><b>Damage.</b> Anyone may write to the file at any time. So each offset from it is checked by
 * the {@link Space}, and no loop relies on what the lines hold.
 *
 * <p><b>Order.</b> The writer's stores that publish are release stores, and a store-store fence
 * follows each move of the sequence or the epoch. A reader starts with volatile loads of those, and
 * an acquire fence precedes its second look. These fences bind the JIT too, which is all that a
 * kill needs.
 *
 * <p><b>Closing.</b> A reader's memory can be unmapped at once only if no other thread can be
 * inside a call. Counting calls would cost each an atomic update. So the map notes whether any
 * thread but its opener has ever used it, and if so, leaves the mapping to the collector.
 */
@SuppressWarnings("ReachabilityFenceUsage") // a path that throws makes no later access
public final class MappedTable implements Engine, FailFast {
  public final long missing;

  /** The size of a record, or 0 if the values are longs. */
  public final int recordBytes;

  /** Null in a reader. */
  final transient @Nullable Writer writer;

  /** An idle walk, so that most need no allocation. */
  final transient AtomicReference<@Nullable MappedWalk> spareWalk = new AtomicReference<>();

  private final transient TableConfig config;
  private final transient Head head;
  private final transient long opener = Threads.id();
  private transient volatile boolean shared;

  /** Null once closed. A running call holds it itself, and so keeps the memory. */
  private transient volatile @Nullable Mapping mapping;

  /** What a reader's metrics said last. */
  private transient volatile long resizes;

  @SuppressWarnings("unused") // but by serializers
  private final Collection<Tripwire.NativeEntry> contents = Tripwire.INSTANCE;

  MappedTable(Mapping mapping, TableConfig wanted) {
    head = mapping.head;
    config = head.configFor(wanted);
    missing = config.missingValue().orElse(0);
    recordBytes = head.recordBytes();
    writer = mapping.space.writable ? new Writer(mapping, config.maxSize()) : null;
    this.mapping = mapping;
  }

  /** Each side writes before it reads, so either this sees a close, or that sees the thread. */
  Mapping enter() {
    if (Threads.id() != opener && !shared) {
      shared = true;
    }
    Mapping open = mapping;
    if (open == null) {
      throw closed();
    }
    return open;
  }

  Writer writer() {
    if (writer == null) {
      throw readOnly();
    }
    return writer;
  }

  /** {@return what an open reader says to a write} */
  public UnsupportedOperationException readOnly() {
    checkOpen();
    return new UnsupportedOperationException("this " + nameOf(head) + " is read-only");
  }

  public void checkWritable() {
    checkOpen();
    var unused = writer();
  }

  public long get(long key, long fallback) {
    return writer != null ? writer.get(this, key, fallback) : Reads.get(this, key, fallback);
  }

  public boolean contains(long key) {
    long slot = writer == null ? Writer.UNKNOWN : writer.find(key);
    Reference.reachabilityFence(writer);
    return slot == Writer.UNKNOWN
        ? Reads.read(this, key, 0, Reads.DISCARDED, 0) != 0
        : slot != Segment.NONE;
  }

  /** {@return whether the key is present} Its value, or the missing value, goes into the array. */
  public boolean read(long key, long[] values, int index) {
    long slot = writer == null ? Writer.UNKNOWN : writer.find(key);
    if (slot == Writer.UNKNOWN) {
      return Reads.read(this, key, missing, values, index) != 0;
    }
    values[index] = slot == Segment.NONE ? missing : LongLongLine.value(slot);
    Reference.reachabilityFence(writer);
    return slot != Segment.NONE;
  }

  @Override
  public int size() {
    return writer != null && writer.gate != 0 ? writer.size : Reads.size(enter());
  }

  public int capacity() {
    Mapping open = enter();
    int capacity = Math.min(Growth.capacityOf(open), config.maxSize());
    open.keepAlive();
    return capacity;
  }

  public long offHeapBytes() {
    Mapping open = enter();
    long length = writer != null ? open.space.length() : open.word(Format.LENGTH);
    open.keepAlive();
    return length;
  }

  public long resizes() {
    Mapping open = enter();
    resizes = open.word(Format.RESIZES);
    open.keepAlive();
    return resizes;
  }

  public long sweepLaps() {
    checkOpen();
    return writer == null ? 0 : writer.laps;
  }

  public void clear() {
    checkWritable();
    Clearing.clear(writer());
  }

  public void ensureCapacity(int entries) {
    checkWritable();
    Arguments.checkEntries(entries);
    writer().ensureCapacity(Math.min(entries, config.maxSize()));
  }

  public void force() throws IOException {
    checkWritable();
    writer().force();
  }

  @Override
  public TableConfig config() {
    return config;
  }

  /** {@return the settings for a copy in memory} A reader's walk may see more than the cap. */
  public TableConfig configOfCopy() {
    int size = size();
    int cap = writer == null ? Integer.MAX_VALUE : Math.max(size, config.maxSize());
    return config.expectedSize(size).maxSize(cap);
  }

  /** A writer's comes from the heap, since its close unmaps at once. */
  @Override
  public Reading reading() {
    if (head == null) { // copied field by field
      throw closed();
    }
    if (writer != null) {
      long bytes = writer.mapping.space.length();
      var reading = new Reading(writer.size, writer.capacity, bytes, writer.resizes, 0);
      return isClosed() ? reading.closed() : reading;
    }
    try {
      return new Reading(size(), capacity(), offHeapBytes(), resizes(), 0);
    } catch (IllegalStateException closed) {
      return new Reading(0, 0, 0, resizes, 0);
    }
  }

  @Override
  public synchronized void close() {
    Mapping open = mapping;
    if (open == null) {
      return;
    }
    mapping = null;
    Scope.leave(this);
    try {
      release(open.space);
    } catch (IOException e) {
      throw open.space.failure("is closed, but may not survive a power cut", e);
    }
  }

  private void release(Space space) throws IOException {
    try {
      if (writer != null) {
        writer.shut();
        writer.force();
      }
    } finally {
      space.close(writer != null || (!shared && Threads.id() == opener));
    }
  }

  @Override
  public long changes() {
    return writer == null ? 0 : writer.changes;
  }

  /** The same, at the start of a write. */
  long changesToWrite() {
    checkWritable();
    return changes();
  }

  @Override
  public void checkUnchanged(long expectedChanges) {
    checkOpen();
    if (changes() != expectedChanges) {
      throw FailFast.changed();
    }
  }

  @Override
  public boolean isShared() {
    return writer == null;
  }

  @Override
  public boolean isClosed() {
    return mapping == null;
  }

  @Override
  public String describeClosed() {
    return nameOf(head) + (isClosed() ? "[closed]" : "[damaged]");
  }

  @Override
  public void checkOpen() {
    if (isClosed()) {
      throw closed();
    }
  }

  private IllegalStateException closed() {
    return head == null ? new IllegalStateException("this map" + Tripwire.COPIED) : closed(head);
  }

  static IllegalStateException closed(Head head) {
    return new IllegalStateException("this " + nameOf(head) + " is closed");
  }

  private static String nameOf(@Nullable Head head) {
    return head != null && head.recordBytes() > 0 ? "LongRecordMappedMap" : "LongLongMappedMap";
  }
}
