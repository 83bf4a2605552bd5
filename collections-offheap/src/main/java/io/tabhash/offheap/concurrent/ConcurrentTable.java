package io.tabhash.offheap.concurrent;

import io.tabhash.TableConfig;
import io.tabhash.TableFullException;
import io.tabhash.internal.VectorChoice;
import io.tabhash.offheap.memory.Reclaimer;
import io.tabhash.offheap.raw.Route;
import io.tabhash.offheap.search.LongKeys;
import io.tabhash.offheap.search.SearchWarmUp;
import io.tabhash.offheap.table.Hash;
import io.tabhash.offheap.table.LongLongLine;
import io.tabhash.offheap.table.LongLongLoadable;
import io.tabhash.offheap.table.Plan;
import io.tabhash.offheap.table.Reading;
import io.tabhash.offheap.table.Refusals;
import io.tabhash.offheap.table.Scope;
import io.tabhash.offheap.table.SharedLines;
import io.tabhash.offheap.table.Tripwire;
import io.tabhash.offheap.table.Viewable;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The engine of the concurrent map. A {@link Directory} leads from the top bits of a key's code to
 * a {@link Segment}, a small linear table with a lock and a version.
 *
 * <p><b>Writes</b> take the segment's lock. One that only sets a value moves nothing, and leaves
 * the version alone. One that moves keys marks the version as <i>changing</i> while it does, and
 * then advances it. <b>Reads</b> note the version, search, and try again if it was changing or
 * differs. The two words lie on different cache lines, so counting never disturbs a reader.
 *
 * <p><b>Growth</b> copies one segment into its successors, while readers go on using it. Then it is
 * retired, which marks its version for good, and only then are they entered in the directory. So a
 * live segment holds the whole truth for its codes, however a thread came by it.
 *
 * <p><b>Memory.</b> A reader may stall anywhere, and then read lines that are changing or belong to
 * another segment by now. That does no harm: addresses come from final fields and never from the
 * lines, and a search checks the version before each further line. The lines themselves stay
 * allocated while their directory is reachable, and every call holds its directory to the end.
 * {@code close} and {@code trim} retire all its segments and let go of it. Its lines then wait for
 * the collector, or for another map to take them over: see {@link Slab}.
 *
 * <p><b>Order.</b> Nothing here relies on x86 keeping stores or loads in order. On ARM:
 *
 * <ul>
 *   <li>A store-store fence follows the mark, and an acquire fence precedes the reader's second
 *       look. So a reader that saw any store of a change, or of the lines' next owner, sees another
 *       version. The fences bind plain and vector loads of native memory too.
 *   <li>A change ends with a release store, and the first look is a volatile load. So a reader sees
 *       all of each earlier change. A new segment is born changing, so this also covers one that
 *       was found by a plain load from the directory.
 *   <li>A value is set by a release store and read by a volatile load: never torn, and never ahead
 *       of what its writer did before.
 *   <li>No write returns while others could still miss it. Otherwise two threads could each put a
 *       key and miss the other's, even on x86. A new value is followed by a full fence. A mark is
 *       followed by the {@link Count}'s atomic update, which the thread's next volatile load cannot
 *       pass, and whoever sees the mark waits for the rest.
 * </ul>
 *
 * <p>So a call on one key takes effect at its store or load of the value, or during its change.
 * Since the count moves then too, whoever is told that the map is full can find what filled it.
 *
 * <p><b>Waiting.</b> A thread holds one segment's lock at a time, apart from new segments that
 * nobody else can see, and {@code trim}, which takes all in order. Sweeps and resizes first take a
 * lock of their own. Users' code may run under a lock, but never during a change, and {@link
 * Callbacks} refuses it any further lock of this map. Readers wait only for changes, and monitors
 * guard only code that waits for nothing. So there is no cycle. See {@link Lock} on starvation.
 */
public final class ConcurrentTable implements LongLongLoadable, Viewable {
  static final String NAME = "LongLongConcurrentMap";

  public final long missing;

  final transient TableConfig config;
  final transient SegmentSizes sizes;
  final transient Count count;
  final transient Callbacks callbacks = new Callbacks();
  final transient Growth growth;
  final transient Sweeper sweeper;

  /** Keeps {@code trim} and {@code ensureCapacity} from undoing each other's work for ever. */
  final transient Lock sizing = new Lock();

  /** Where a {@link Walk} starts. Any number will do, so threads may race for it. */
  int evictionTurn;

  /** Null once closed or failed. */
  transient volatile @Nullable Directory directory;

  /**
   * What cut a change short. Its handler sets this and then drops the directory, with no call that
   * could fail. The segment stays marked, so whoever waits for it looks again, and is refused.
   */
  transient @Nullable Throwable failure;

  /** The directory whose memory is yet to be given up. */
  private transient @Nullable Directory owned;

  private final transient Hashes hashes;

  /** The lines that it takes when it leaves {@link Directory#EMPTY}. */
  private volatile int firstLines;

  /** The memory that it has given up, for {@link #closeNow}. */
  private final transient List<WeakReference<Slabs>> abandoned = new ArrayList<>();

  @SuppressWarnings("unused") // but by serializers
  private final Collection<Tripwire.NativeEntry> contents = Tripwire.INSTANCE;

  public ConcurrentTable(TableConfig config) {
    Route.require();
    Scope.checkOpen(config);
    Reclaimer.collectIfDue();
    this.config = config;
    missing = config.missingValue().orElse(0);
    count = new Count(config.maxSize());
    growth = new Growth(this);
    sizes = new SegmentSizes(config);
    sweeper = new Sweeper(sizes);
    hashes = new Hashes(config);
    firstLines = sizes.linesFor(Plan.firstEntries(config));
    if (VectorChoice.ENABLED) {
      SearchWarmUp.request(LongLongLine.SLOTS, LongKeys.BYTES, 0);
    }
    owned = Directory.EMPTY;
    directory = Directory.EMPTY;
    if (Plan.isSizedInAdvance(config) || firstLines > SharedLines.EMPTY_LINES) {
      takeMemory(firstLines);
    }
  }

  /** {@return its own directory, which gets so many lines if it has none yet} */
  synchronized Directory takeMemory(int lines) {
    if (directory() == Directory.EMPTY) {
      count.prepare();
      count.expect((long) lines * LongLongLine.SLOTS);
      Directory first = firstDirectory(hashes.draw(), lines);
      owned = first;
      directory = first;
    }
    return directory();
  }

  private Directory firstDirectory(Hash hash, int lines) {
    try {
      return Directory.create(hashes, hash, sizes, lines);
    } catch (OutOfMemoryError | TableFullException e) {
      hash.free();
      throw e;
    }
  }

  @Override
  public TableConfig config() {
    return config;
  }

  /** {@return the lines that it has, or will take for its first key} */
  long lines() {
    Directory open = directory();
    return open == Directory.EMPTY ? firstLines : open.lines();
  }

  /** Sets the lines that it will take for its first key. */
  void startWith(int lines) {
    firstLines = lines;
  }

  Directory directory() {
    Directory open = directory;
    if (open == null) {
      throw closed();
    }
    return open;
  }

  /** {@return the directory, to a thread that may write} */
  Directory writable() {
    Directory open = directory();
    callbacks.checkOutside();
    return open;
  }

  /** The same, to one that may add a key. */
  Directory forAdding() {
    Directory open = writable();
    return open != Directory.EMPTY ? open : takeMemory(firstLines);
  }

  /** Refuses a closed map, and a thread that is inside one of its callbacks. */
  public void checkWritable() {
    var unused = writable();
  }

  /** {@return the key's live segment, which the caller must release} */
  Segment lock(Directory directory, long key, long code) {
    Segment segment = directory.segmentOf(key, code);
    return segment.lockIfLive() ? segment : lockSuccessor(key, code);
  }

  /**
   * Whoever retired the segment had entered its successors before unlocking it. If that was a trim
   * of the empty map, the caller may be about to add a key.
   */
  private Segment lockSuccessor(long key, long code) {
    Segment segment;
    do {
      Directory open = directory();
      segment = (open != Directory.EMPTY ? open : takeMemory(firstLines)).segmentOf(key, code);
    } while (!segment.lockIfLive());
    return segment;
  }

  /** {@return the live segment that has this code, which the caller must release} */
  Segment lockAt(long code) {
    return lock(directory(), /* key= */ -1, code);
  }

  @Override
  public int size() {
    checkOpen();
    return count.get();
  }

  @Override
  public void load(long[] keys, long[] values, int count) {
    ConcurrentBatches.putAll(this, keys, values, 0, count);
  }

  public long offHeapBytes() {
    return directory().footprint();
  }

  public int capacity() {
    return capacityOf(directory());
  }

  private int capacityOf(Directory open) {
    int sure = sizes.capacityOf(open == Directory.EMPTY ? firstLines : open.leastLines());
    return Math.min(Math.max(sure, count.get()), count.max);
  }

  @Override
  public Reading reading() {
    if (growth == null) { // copied field by field
      throw closed();
    }
    Directory open = directory;
    long resizes = growth.resizes.get();
    long reseeds = growth.reseeds.get();
    return open == null
        ? new Reading(0, 0, 0, resizes, reseeds)
        : new Reading(count.get(), capacityOf(open), open.footprint(), resizes, reseeds);
  }

  /**
   * Puts a copy in the directory's place, or frees it if the map is closed. The caller has locked
   * all segments.
   */
  synchronized void adopt(Directory copy, Segment[] locked, int count) {
    Directory old = directory;
    if (old == null) {
      copy.slabs.discard();
      throw closed();
    }
    try {
      for (int i = 0; i < count; i++) {
        locked[i].beginChange();
      }
    } catch (Throwable e) {
      failure = e;
      directory = null;
      throw e;
    }
    owned = copy;
    directory = copy;
    abandon(old.slabs, /* retired= */ true);
    if (copy == Directory.EMPTY) {
      old.hash.abandon();
    }
  }

  private void abandon(Slabs slabs, boolean retired) {
    abandoned.removeIf(earlier -> earlier.refersTo(null));
    abandoned.add(new WeakReference<>(slabs));
    slabs.abandon(retired);
  }

  /** It waits for a lock only for microseconds, so a callback may call it. */
  @Override
  public synchronized void close() {
    Directory open = owned;
    if (open == null) {
      return;
    }
    owned = null;
    directory = null;
    if (open != Directory.EMPTY) {
      abandon(open.slabs, open.tryRetire());
      open.hash.abandon();
    }
    Scope.leave(this);
  }

  /** The caller's own thread may be inside a call, so each callback is followed by a check. */
  @Override
  public synchronized void closeNow() {
    Directory open = owned;
    owned = null;
    directory = null;
    if (open != null) {
      free(open.slabs);
      Scope.leave(this);
    }
    if (abandoned != null) {
      abandoned.forEach(slabs -> free(slabs.get()));
      abandoned.clear();
    }
  }

  private static void free(@Nullable Slabs slabs) {
    if (slabs != null) {
      slabs.free();
      slabs.hash.free();
    }
  }

  @Override
  public boolean isShared() {
    return true;
  }

  @Override
  public boolean isClosed() {
    return directory == null;
  }

  @Override
  public String describeClosed() {
    return NAME + (owned == null ? "[closed]" : "[failed]");
  }

  @Override
  public void checkOpen() {
    if (isClosed()) {
      throw closed();
    }
  }

  private IllegalStateException closed() {
    if (owned != null && failure != null) {
      return Refusals.failed(NAME, failure);
    }
    return new IllegalStateException(
        "this " + NAME + (count == null ? Tripwire.COPIED : " is closed"));
  }
}
