package io.tabhash.offheap;

import static io.tabhash.offheap.Internals.checkInvariants;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tabhash.OffHeapTable;
import io.tabhash.offheap.Internals.Stage;
import io.tabhash.offheap.concurrent.ConcurrentInternals;
import io.tabhash.offheap.cuckoo.CuckooRegion;
import io.tabhash.offheap.linear.LinearInternals;
import io.tabhash.offheap.linear.LinearRegion;
import io.tabhash.offheap.mapped.MappedInternals;
import io.tabhash.offheap.raw.Audit;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.table.Region;
import io.tabhash.offheap.table.Table;
import io.tabhash.offheap.table.Tuned;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;

/** All that the tests know about the inside of a table. */
final class Internals {
  enum Stage {
    SETTLED,
    ZEROING,
    DRAINING
  }

  /** Restores a setting. */
  interface Undo extends AutoCloseable {
    @Override
    void close();
  }

  private Internals() {}

  /** Makes every native allocation of more than this many bytes fail. */
  static Undo failAllocationsAbove(long bytes) {
    Audit.failAllocationsAbove(bytes);
    return () -> Audit.failAllocationsAbove(Long.MAX_VALUE);
  }

  /** {@return the native bytes that the action reads, writes, zeroes or frees} */
  static long work(Runnable action) {
    assertTrue(Memory.CHECKED, "work is counted only with -Dtabhash.checked=true");
    long before = Audit.bytesAccessed();
    action.run();
    return Audit.bytesAccessed() - before;
  }

  /** {@return how many native blocks the action allocates} */
  static long allocations(Runnable action) {
    assertTrue(Memory.CHECKED, "blocks are counted only with -Dtabhash.checked=true");
    long before = Audit.allocations();
    action.run();
    return Audit.allocations() - before;
  }

  /** {@return a table of random keys that is some keys into a stage} */
  static Subject inStage(TableType type, Stage stage) {
    Subject subject = type.create(Tuned.tinySteps(TableType.SEEDED));
    while (subject.size() < 300 || stage(subject) != Stage.SETTLED) {
      subject.add(type.randomKey(subject.size() + 1));
    }
    while (stage(subject) != stage) {
      subject.add(type.randomKey(subject.size() + 1));
    }
    for (int i = 0; i < 10; i++) {
      subject.add(type.randomKey(subject.size() + 1));
    }
    assertEquals(stage, stage(subject));
    return subject;
  }

  static List<Stage> stagesOf(TableType type) {
    return type.isLinear() ? List.of(Stage.values()) : List.of(Stage.SETTLED);
  }

  static Stage stage(Subject subject) {
    if (subject.type.isConcurrent() || subject.type.isMapped()) {
      return Stage.SETTLED;
    }
    Table table = engine(subject.table);
    if (table.oldRegion() != null) {
      return Stage.DRAINING;
    }
    return subject.type.isLinear() && LinearInternals.hasMove(table)
        ? Stage.ZEROING
        : Stage.SETTLED;
  }

  /** {@return how many homes there are: lines, or in a cuckoo table buckets per side} */
  static int homes(Subject subject) {
    Region region = region(subject);
    return region instanceof CuckooRegion cuckoo ? cuckoo.buckets : region.lines;
  }

  /** {@return keys with this home under the present hash; in a cuckoo table, on both sides} */
  static long[] keysAt(Subject subject, int home, int count) {
    Region region = region(subject);
    return LongStream.iterate(1 << 24, index -> index + 1)
        .map(subject.type::randomKey)
        .filter(key -> isAt(region, home, key))
        .limit(count)
        .toArray();
  }

  /** {@return keys of a cuckoo table that lie in the first few buckets of either side} */
  static long[] keysWithin(Subject subject, int buckets, int count) {
    var region = (CuckooRegion) region(subject);
    return LongStream.iterate(1, index -> index + 1)
        .map(subject.type::randomKey)
        .filter(key -> region.first(region.codes(key)) < region.line(buckets))
        .filter(
            key -> region.second(region.codes(key)) < region.line((long) region.buckets + buckets))
        .limit(count)
        .toArray();
  }

  private static boolean isAt(Region region, int home, long key) {
    if (region instanceof CuckooRegion cuckoo) {
      long codes = cuckoo.codes(key);
      return cuckoo.first(codes) == region.line(home)
          && cuckoo.second(codes) == region.line((long) cuckoo.buckets + home);
    }
    var linear = (LinearRegion) region;
    return linear.code(key) >>> linear.shift == home;
  }

  /** {@return long keys with one and the same code under the present hash, at any table size} */
  static long[] fullCollisions(Subject subject, int count) {
    Region region = region(subject);
    long multiplier =
        region instanceof CuckooRegion cuckoo
            ? cuckoo.multiplier
            : ((LinearRegion) region).multiplier;
    long inverse =
        BigInteger.valueOf(multiplier).modInverse(BigInteger.ONE.shiftLeft(64)).longValue();
    return LongStream.rangeClosed(1, count).map(product -> product * inverse).toArray();
  }

  /** Checks the whole structure, and that it holds exactly these keys, with their usual values. */
  static void checkInvariants(Subject subject, long... keys) {
    checkInvariants(subject, subject.type.entriesFor(keys));
  }

  /** Checks the whole structure, and that it holds exactly these entries. */
  static void checkInvariants(Subject subject, Map<Long, Long> expected) {
    Set<Long> stored = new HashSet<>();
    if (subject.contains(0)) {
      stored.add(0L);
    }
    if (subject.table instanceof LongLongConcurrentMap shared) {
      checkSegments(subject.type, shared, stored);
    } else if (subject.table instanceof LongLongMappedMap) {
      stored.addAll(MappedInternals.checkedKeys(subject.table));
    } else {
      checkRegions(subject.type, engine(subject.table), stored);
    }
    assertEquals(expected.size(), subject.size(), "size");
    assertEquals(expected.keySet(), stored, "stored keys");
    assertEquals(expected, subject.entries(), "visited entries");
    expected.forEach((key, value) -> assertEquals(value, subject.get(key), () -> "key " + key));
    long absent = 1;
    while (stored.contains(absent)) {
      absent++;
    }
    assertEquals(subject.missingValue(), subject.get(absent), "an absent key");
  }

  private static void checkSegments(TableType type, LongLongConcurrentMap map, Set<Long> stored) {
    for (LinearRegion region : ConcurrentInternals.checkedRegions(map)) {
      checkRegion(type, region, stored);
      assertEquals(displacement(type, region), region.displacement, "watch");
    }
  }

  private static void checkRegions(TableType type, Table table, Set<Long> stored) {
    if (table.oldRegion() != null) {
      checkRegion(type, table.oldRegion(), stored);
    }
    checkRegion(type, table.region(), stored);
    if (table.region() instanceof LinearRegion linear) {
      LinearInternals.displacement(linear)
          .ifPresent(counted -> assertEquals(displacement(type, linear), counted, "watch"));
    }
  }

  private static void checkRegion(TableType type, Region region, Set<Long> stored) {
    assertEquals(0, region.base % Memory.LINE, "alignment");
    boolean hasRoom = false;
    for (long line = region.base; line < region.end(); line += Memory.LINE) {
      boolean gap = false;
      for (int index = 0; index < type.slots(); index++) {
        long key = keyAt(type, line, index);
        gap |= key == 0;
        if (key != 0) {
          assertTrue(!gap, "a line fills from the left");
          assertTrue(stored.add(key), "a key is stored once");
          assertTrue(isReachable(type, region, line, key), "a search reaches every key");
        }
      }
      hasRoom |= gap;
    }
    assertTrue(hasRoom, "a region keeps a free slot");
  }

  private static long displacement(TableType type, LinearRegion region) {
    long sum = 0;
    for (long line = region.base; line < region.end(); line += Memory.LINE) {
      for (int index = 0; index < type.slots() && keyAt(type, line, index) != 0; index++) {
        sum +=
            Math.floorMod(
                (line - region.home(keyAt(type, line, index))) / Memory.LINE, region.lines);
      }
    }
    return sum;
  }

  private static boolean isReachable(TableType type, Region region, long line, long key) {
    if (region instanceof CuckooRegion cuckoo) {
      long codes = cuckoo.codes(key);
      return line == cuckoo.first(codes) || line == cuckoo.second(codes);
    }
    long passed = ((LinearRegion) region).home(key);
    while (passed != line && isMarked(type, passed)) {
      passed = region.next(passed);
    }
    return passed == line;
  }

  /** A line that keys have passed is full, and its last two keys ascend. */
  private static boolean isMarked(TableType type, long line) {
    int last = type.slots() - 1;
    return Long.compareUnsigned(keyAt(type, line, last - 1), keyAt(type, line, last)) < 0;
  }

  private static long keyAt(TableType type, long line, int index) {
    long slot = line + (long) type.keyBytes * index;
    return type.keyBytes == Long.BYTES ? Memory.getLong(slot) : Memory.getInt(slot);
  }

  /** A table has its own hash only once it has taken memory. */
  private static Region region(Subject subject) {
    if (subject.table.offHeapBytes() == 0) {
      subject.table.ensureCapacity(1);
    }
    if (subject.table instanceof LongLongMappedMap) {
      return MappedInternals.firstRegion(subject.table);
    }
    return subject.table instanceof LongLongConcurrentMap shared
        ? ConcurrentInternals.firstRegion(shared)
        : engine(subject.table).region();
  }

  static Table engine(OffHeapTable table) {
    return (Table) LinearInternals.field(table, "table");
  }
}
