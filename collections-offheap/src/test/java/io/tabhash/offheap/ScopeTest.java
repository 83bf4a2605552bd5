package io.tabhash.offheap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.testing.SerializableTester;
import io.tabhash.Hashing;
import io.tabhash.OffHeapTable;
import io.tabhash.TableConfig;
import io.tabhash.TableFullException;
import io.tabhash.offheap.AnyTable.Kind;
import io.tabhash.offheap.table.Tuned;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ref.WeakReference;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("once")
class ScopeTest {
  private static final String KINDS = "io.tabhash.offheap.AnyTable#kinds";
  private static final TableConfig PLAIN = TableConfig.defaults();

  @ParameterizedTest
  @MethodSource(KINDS)
  void itCountsWhatItsTablesHoldAndClosesThem(Kind kind) {
    var scope = new TableScope();
    AnyTable small = kind.create(scope.bind(PLAIN));
    AnyTable large = kind.create(scope.bind(PLAIN).expectedSize(100).missingValue(3));
    AnyTable outside = kind.create(PLAIN).fill(10);
    for (int key = 0; key < 3000; key++) {
      large.adder().accept(key);
      small.adder().accept(key % 20);
      assertEquals(
          small.table().offHeapBytes() + large.table().offHeapBytes(), scope.offHeapBytes());
    }
    IntStream.range(50, 3000).forEach(large.remover());
    large.table().trim();
    small.table().close();
    assertThat(scope.offHeapBytes()).isEqualTo(large.table().offHeapBytes()).isPositive();

    scope.close();
    scope.close();
    assertThat(scope.offHeapBytes()).isZero();
    assertThatIllegalStateException()
        .isThrownBy(large.table()::size)
        .withMessageContaining("closed");
    assertThatIllegalStateException()
        .isThrownBy(() -> kind.create(scope.bind(PLAIN)))
        .withMessage("this TableScope is closed, and takes no new table");
    assertTrue(outside.holdsExactly(10));
    outside.table().close();
  }

  @ParameterizedTest
  @MethodSource(KINDS)
  void aWriteThatWouldPassTheCapChangesNothing(Kind kind) {
    for (long cap : new long[] {300, 450, 700, 1500, 4000, 11_000, 30_000, 70_000}) {
      try (var scope = new TableScope(cap)) {
        AnyTable any = kind.create(Tuned.tinySegments(scope.bind(PLAIN.expectedSize(0))));
        int keys = fillUntilRefused(any, scope);
        assertThat(scope.offHeapBytes())
            .isEqualTo(any.table().offHeapBytes())
            .isLessThanOrEqualTo(cap);
        assertThat(scope.offHeapBytes()).isGreaterThanOrEqualTo(cap < 4000 ? 0 : cap / 4);
        assertTrue(any.holdsExactly(keys));

        long bytes = scope.offHeapBytes();
        assertThrows(TableFullException.class, () -> any.table().ensureCapacity(100_000));
        assertThat(scope.offHeapBytes()).as("it may have ended a move").isLessThanOrEqualTo(bytes);
        any.table().trim();
        IntStream.range(0, keys).forEach(any.remover());
        any.table().trim();
        assertTrue(any.fill(keys / 2).holdsExactly(keys / 2));
      }
    }
  }

  /** {@return how many keys went in} */
  private static int fillUntilRefused(AnyTable any, TableScope scope) {
    for (int key = 0; ; key++) {
      long bytes = scope.offHeapBytes();
      int capacity = any.table().capacity();
      try {
        any.adder().accept(key);
      } catch (TableFullException full) {
        assertThat(full).hasMessageContaining("the scope is full");
        assertEquals(
            List.of(bytes, capacity), List.of(scope.offHeapBytes(), any.table().capacity()));
        return key;
      }
    }
  }

  @ParameterizedTest
  @MethodSource(KINDS)
  void aRefusedConstructorTakesNothing(Kind kind) {
    TableConfig sized = PLAIN.expectedSize(1000).seed(1);
    long needed;
    try (var scope = new TableScope()) {
      kind.create(scope.bind(sized));
      needed = kind.create(scope.bind(sized)).table().offHeapBytes();
    }
    for (long cap : new long[] {1, needed / 2, needed - 1}) {
      try (var scope = new TableScope(cap)) {
        assertThrows(TableFullException.class, () -> kind.create(scope.bind(sized)));
        assertThat(scope.offHeapBytes()).isZero();
      }
    }
  }

  @ParameterizedTest
  @MethodSource(KINDS)
  void whatOneTableFreesAnotherCanTake(Kind kind) {
    try (var scope = new TableScope(60_000)) {
      AnyTable second = kind.create(scope.bind(PLAIN));
      var first = new LongRecordMap(50_000, scope.bind(PLAIN.expectedSize(1).maxSize(1)));
      int keys = fillUntilRefused(second, scope);
      first.close();
      assertTrue(second.fill(keys + 1).holdsExactly(keys + 1));
    }
  }

  static Stream<Kind> kindsWithSnapshots() {
    return AnyTable.kinds().filter(kind -> !kind.name().endsWith("objects"));
  }

  @ParameterizedTest
  @MethodSource("kindsWithSnapshots")
  void aTableThatIsReadJoinsTheScopeOfItsConfig(Kind kind) throws ReflectiveOperationException {
    try (OffHeapTable saved = kind.create(PLAIN).fill(500).table();
        var scope = new TableScope(1 << 20);
        var tight = new TableScope(1000)) {
      var out = new ByteArrayOutputStream();
      saved.getClass().getMethod("writeTo", OutputStream.class).invoke(saved, out);
      Method read = saved.getClass().getMethod("readFrom", InputStream.class, TableConfig.class);

      var copy = (OffHeapTable) read.invoke(null, streamOf(out), scope.bind(PLAIN));
      assertThat(copy).isEqualTo(saved);
      assertThat(scope.offHeapBytes()).isEqualTo(copy.offHeapBytes());
      assertThatThrownBy(() -> read.invoke(null, streamOf(out), tight.bind(PLAIN)))
          .cause()
          .isInstanceOf(TableFullException.class)
          .hasMessageContaining("the scope is full");
      assertThat(tight.offHeapBytes()).isZero();
      scope.close();
      assertThatIllegalStateException().isThrownBy(copy::size);
    }
  }

  private static InputStream streamOf(ByteArrayOutputStream written) {
    return new ByteArrayInputStream(written.toByteArray());
  }

  static Stream<Kind> kindsWithSetEntries() {
    return AnyTable.kinds().filter(kind -> !kind.name().equals("records"));
  }

  @ParameterizedTest
  @MethodSource("kindsWithSetEntries")
  void setEntriesThatDoNotFitLeavesTheOldOnes(Kind kind) throws ReflectiveOperationException {
    try (var all = new TableScope();
        var scope = new TableScope(40_000)) {
      AnyTable any = kind.create(scope.bind(PLAIN)).fill(30);
      Method set =
          Stream.of(any.table().getClass().getMethods())
              .filter(method -> method.getName().equals("setEntries"))
              .findFirst()
              .orElseThrow();
      Object tooMany = kind.create(all.bind(PLAIN)).fill(12_000).table().getEntries();
      assertThatThrownBy(() -> set.invoke(any.table(), tooMany))
          .hasCauseInstanceOf(TableFullException.class);
      assertTrue(any.holdsExactly(30));

      set.invoke(any.table(), kind.create(all.bind(PLAIN)).fill(200).table().getEntries());
      assertTrue(any.holdsExactly(200));
      assertThat(scope.offHeapBytes()).isEqualTo(any.table().offHeapBytes());
    }
  }

  @ParameterizedTest
  @MethodSource(KINDS)
  void aSerializedFormHoldsNoScope(Kind kind) {
    var scope = new TableScope(1 << 20);
    OffHeapTable table = kind.create(scope.bind(PLAIN)).fill(20).table();
    try (OffHeapTable copy = SerializableTester.reserialize(table)) {
      assertThat(scope.offHeapBytes()).isEqualTo(table.offHeapBytes());
      scope.close();
      assertThat(copy.size()).isEqualTo(20);
    }
  }

  @Test
  void aBoundConfigStaysBoundAndKeepsItsSettings() {
    try (var scope = new TableScope();
        var other = new TableScope()) {
      TableConfig bound = scope.bind(PLAIN);
      assertThat(withAllSettings(bound))
          .isEqualTo(scope.bind(withAllSettings(PLAIN)))
          .hasSameHashCodeAs(scope.bind(withAllSettings(PLAIN)))
          .isNotEqualTo(withAllSettings(PLAIN))
          .isNotEqualTo(other.bind(withAllSettings(PLAIN)));
      assertThat(other.bind(bound)).isEqualTo(other.bind(PLAIN));
      assertThat(scope).hasToString("TableScope[0 bytes]");
    }
    assertThatIllegalArgumentException().isThrownBy(() -> new TableScope(0));
  }

  private static TableConfig withAllSettings(TableConfig config) {
    return config
        .expectedSize(9)
        .maxSize(99)
        .loadFactor(0.5)
        .seed(1)
        .missingValue(2)
        .hashing(Hashing.ADAPTIVE);
  }

  @Test
  void droppedAndClosedTablesLeaveIt() {
    try (var scope = new TableScope()) {
      TableConfig config = scope.bind(PLAIN);
      var kept = new LongLongLinearMap(config.expectedSize(100));
      List<WeakReference<Object>> gone = new ArrayList<>();
      AnyTable.kinds()
          .forEach(kind -> gone.add(new WeakReference<>(kind.create(config).fill(100).table())));
      Collector.collectUntil(() -> scope.offHeapBytes() == kept.offHeapBytes());
      assertThat(scope.offHeapBytes()).isEqualTo(kept.offHeapBytes());
      assertThat(gone).allMatch(table -> table.refersTo(null));
    }
  }

  @Test
  void memoryThatAFlyweightStillReachesIsNoLongerCounted() {
    var flyweight = new UnsafeBuffer();
    var scope = new TableScope();
    var records = new LongRecordMap(8, scope.bind(PLAIN));
    records.putLong(records.insert(1), 0, 42);
    records.wrap(records.find(1), flyweight);
    scope.close();
    assertThat(scope.offHeapBytes()).isZero();
    assertThat(flyweight.getLong(0)).isEqualTo(42);
  }

  @Test
  void memoryThatPassesFromAClosedConcurrentMapChangesItsScope() {
    try (var first = new TableScope();
        var tight = new TableScope(10_000);
        var second = new TableScope()) {
      TableConfig sized = PLAIN.expectedSize(20_000);
      var closed = new LongLongConcurrentMap(first.bind(sized));
      closed.close();
      assertThrows(TableFullException.class, () -> new LongLongConcurrentMap(tight.bind(sized)));
      var heir = new LongLongConcurrentMap(second.bind(sized));
      closed.closeNow();
      assertThat(List.of(first.offHeapBytes(), tight.offHeapBytes(), second.offHeapBytes()))
          .containsExactly(0L, 0L, heir.offHeapBytes());
    }
  }

  @Test
  void aLargeTableIsCountedThroughItsHelpedGrowth() {
    try (var scope = new TableScope(7 << 20)) {
      var set = new LongLinearSet(scope.bind(PLAIN));
      assertThatThrownBy(() -> IntStream.range(0, 1 << 20).forEach(set::add))
          .isInstanceOf(TableFullException.class);
      assertThat(scope.offHeapBytes()).isEqualTo(set.offHeapBytes()).isGreaterThan(4 << 20);
    }
  }

  @Test
  void threadsThatRaceForTheLastRoomNeverPassTheCap() {
    int cap = 150_000;
    List<Kind> kinds = AnyTable.kinds().toList();
    try (var scope = new TableScope(cap)) {
      Racers.run(
          4,
          thread -> {
            for (int round = 0; round < 3 * kinds.size(); round++) {
              fillAndClose(kinds.get((round + 5 * thread) % kinds.size()), scope, cap);
            }
          });
      assertThat(scope.offHeapBytes()).isZero();
    }
  }

  private static void fillAndClose(Kind kind, TableScope scope, long cap) {
    AnyTable any = null;
    int keys = 0;
    try {
      for (any = kind.create(scope.bind(PLAIN)); keys < 2000; keys++) {
        any.adder().accept(keys);
        assertTrue(scope.offHeapBytes() <= cap);
      }
    } catch (TableFullException full) {
      assertThat(full).hasMessageContaining("the scope is full");
    }
    if (any != null) {
      assertTrue(any.holdsExactly(keys));
      any.table().close();
    }
  }

  @Test
  void aTableThatIsMadeWhileItClosesIsRefusedOrClosed() {
    List<Kind> kinds = AnyTable.kinds().toList();
    List<TableScope> scopes = Stream.generate(TableScope::new).limit(1000).toList();
    Queue<OffHeapTable> made = new ConcurrentLinkedQueue<>();
    Racers.inStep(
        scopes.size(),
        round -> {
          TableConfig config = scopes.get(round).bind(PLAIN.expectedSize(20));
          try {
            made.add(kinds.get(round % kinds.size()).create(config).table());
          } catch (IllegalStateException closed) {
            assertThat(closed).hasMessageContaining("TableScope is closed");
          }
        },
        round -> {
          IntStream.range(0, round).forEach(spin -> Thread.onSpinWait());
          scopes.get(round).close();
        });
    assertThat(made).allMatch(table -> table.toString().contains("closed"));
    assertThat(scopes).allMatch(scope -> scope.offHeapBytes() == 0);
  }
}
