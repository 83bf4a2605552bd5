package io.tabhash.offheap;

import static io.tabhash.offheap.BytesMemoryTest.id;
import static io.tabhash.offheap.TableType.SEEDED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tabhash.LongLongMap;
import io.tabhash.OffHeapTable;
import io.tabhash.offheap.Expiring.Kind;
import io.tabhash.offheap.bytes.BytesInternals;
import io.tabhash.offheap.raw.Audit;
import io.tabhash.offheap.table.Tuned;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Throws an error from one access to native memory after another, inside writes. Each time the
 * table must be whole, or refuse every call with that cause. The timeout finds a lock left held.
 */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CutShortTest {
  private static final int KEYS = 40;

  /** Keys above this are there before a write, and no write removes them. */
  private static final int DOOMED = 25;

  private static final List<Consumer<Expiring>> WRITES =
      List.of(
          table -> {
            table.add(0);
            table.put(KEYS);
          },
          table -> LongStream.rangeClosed(1, DOOMED).forEach(table::remove),
          table -> table.sweep(Integer.MAX_VALUE, KEYS - DOOMED - 1),
          table -> table.table.ensureCapacity(5 * KEYS));

  /** Cuts a write short at each of its first accesses, and then at ever fewer. */
  private static <T> void cutShort(
      Supplier<T> maker, Function<T, OffHeapTable> tableOf, Consumer<T> write, Consumer<T> check) {
    for (long accesses = 0; ; accesses += 1 + accesses / 32) {
      T subject = maker.get();
      OffHeapTable table = tableOf.apply(subject);
      var error = new InternalError("after " + accesses + " accesses");
      boolean thrown = throwsOn(accesses, error, () -> write.accept(subject));
      if (table.toString().endsWith("[failed]")) {
        assertRefuses(error, table::size, table::clear, table::stats, () -> check.accept(subject));
        assertRefuses(error, () -> write.accept(subject));
      } else {
        check.accept(subject);
        write.accept(subject);
        check.accept(subject);
      }
      Sample.close(table);
      if (!thrown) {
        assertThat(accesses).isPositive();
        return;
      }
    }
  }

  private static boolean throwsOn(long accesses, Error error, Runnable write) {
    Audit.failAccess(accesses, error);
    try {
      write.run();
      return false;
    } catch (InternalError e) {
      assertSame(error, e);
      return true;
    } finally {
      Audit.failAccess(0, null);
    }
  }

  private static void assertRefuses(Error cause, Executable... calls) {
    for (Executable call : calls) {
      assertSame(cause, assertThrows(IllegalStateException.class, call).getCause());
    }
  }

  private static Expiring filled(Kind kind, int expectedSize) {
    Expiring table = kind.apply(SEEDED.expectedSize(expectedSize));
    table.put(KEYS);
    return table;
  }

  private static void checkKept(Expiring table) {
    table.checkWhole();
    assertTrue(LongStream.rangeClosed(DOOMED + 1, KEYS).allMatch(table::holds), "no key is lost");
  }

  @ParameterizedTest
  @MethodSource("io.tabhash.offheap.Expiring#all")
  void addingRemovingAndGrowing(Kind kind) {
    for (Consumer<Expiring> write : WRITES) {
      cutShort(() -> filled(kind, 0), table -> table.table, write, CutShortTest::checkKept);
    }
  }

  @ParameterizedTest
  @MethodSource("io.tabhash.offheap.Expiring#all")
  void trimmingEvictingAndClearing(Kind kind) {
    Supplier<Expiring> roomy = () -> filled(kind, 10 * KEYS);
    if (!(roomy.get().table instanceof LongLongMappedMap)) { // whose trim touches no memory
      cutShort(roomy, table -> table.table, table -> table.table.trim(), CutShortTest::checkKept);
    }
    cutShort(roomy, table -> table.table, table -> table.evict(5), Expiring::checkWhole);
    cutShort(roomy, table -> table.table, table -> table.table.clear(), Expiring::checkWhole);
  }

  @Every.Type
  void batches(TableType type) {
    long[] all = type.randomKeys(2 * KEYS);
    long[] kept = Arrays.copyOf(all, KEYS);
    long[] others = Arrays.copyOfRange(all, KEYS, all.length);
    Consumer<Subject> check =
        subject -> {
          Internals.checkInvariants(
              subject, LongStream.of(all).filter(subject::contains).toArray());
          assertThat(subject.countPresent(kept)).isEqualTo(KEYS);
        };
    cutShort(() -> type.filledWith(kept), each -> each.table, each -> each.addBatch(all), check);
    cutShort(
        () -> type.filledWith(all),
        each -> each.table,
        each -> each.removeAll(others, 0, KEYS),
        check);
  }

  /** A key that a failed call has added must have its value, not the 0 that it started from. */
  @Test
  void countersAndFunctions() {
    long[] keys = LongStream.range(0, KEYS).toArray();
    long[] sevens = LongStream.range(0, KEYS).map(key -> 7).toArray();
    List<Consumer<LongLongMap>> writes =
        List.of(
            map -> map.addAll(keys, sevens),
            map -> LongStream.of(keys).forEach(key -> map.addAndGet(key, 7)),
            map -> LongStream.of(keys).forEach(key -> map.merge(key, 7, Long::sum)),
            map -> LongStream.of(keys).forEach(key -> map.computeIfAbsent(key, same -> 7)));
    List<Supplier<LongLongMap>> makers =
        List.of(
            () -> new LongLongLinearMap(SEEDED),
            () -> new LongLongCuckooMap(SEEDED),
            () -> SharedMaps.TINY_SEGMENTS.create(SEEDED));
    for (Supplier<LongLongMap> maker : makers) {
      for (Consumer<LongLongMap> write : writes) {
        cutShort(
            maker,
            map -> map,
            write,
            map -> assertThat(map.values()).hasSize(map.size()).isSubsetOf(7L, 14L));
      }
    }
  }

  /** Under the cap, cells change their class, and the index is rebuilt in place. */
  @ParameterizedTest
  @ValueSource(ints = {1, Long.SIZE})
  void byteStringsThatChangeTheirLengthAndShareCodes(int codeBits) {
    Supplier<BytesMap> maker =
        () -> {
          BytesMap map = new BytesMap(Tuned.weakened(codeBits, SEEDED), 40_000);
          IntStream.range(0, 12).forEach(i -> map.put(id(i), sevens(2000)));
          return map;
        };
    Consumer<BytesMap> write =
        map -> {
          map.removeIf(entry -> entry.valueLength() == 1);
          IntStream.range(0, 12).forEach(i -> map.put(id(i), sevens(8)));
          IntStream.range(12, 50).forEach(i -> map.put(id(i), sevens(1)));
          IntStream.range(12, 30).forEach(i -> map.remove(id(i)));
          map.put(id(0), sevens(20_000));
          map.trim();
        };
    cutShort(maker, map -> map, write, CutShortTest::checkSevens);
  }

  private static byte[] sevens(int length) {
    byte[] value = new byte[length];
    Arrays.fill(value, (byte) 7);
    return value;
  }

  private static void checkSevens(BytesMap map) {
    BytesInternals.checkInvariants(map);
    assertTrue(IntStream.range(0, 12).allMatch(i -> map.containsKey(id(i))), "no key is lost");
    for (Map.Entry<byte[], byte[]> entry : map.getEntries().entrySet()) {
      assertTrue(Arrays.equals(entry.getValue(), sevens(entry.getValue().length)), "a whole value");
    }
  }

  @Every.TypeInMemory
  void everyMethodOfAFailedTableNamesTheCause(TableType type) {
    for (long accesses = 0; accesses < 100; accesses++) {
      try (Subject subject = type.filledWith(1, 2, 3);
          Subject open = type.create()) {
        throwsOn(accesses, new InternalError("a fault"), () -> subject.remove(2));
        if (subject.table.toString().endsWith("[failed]")) {
          ClosedTableTest.assertEveryMethodThrows(subject.table, open.table, "a fault");
          return;
        }
      }
    }
    throw new AssertionError("no access of a removal is inside its change");
  }
}
