package io.tabhash.offheap;

import static io.tabhash.offheap.Internals.checkInvariants;
import static io.tabhash.offheap.Internals.work;
import static io.tabhash.offheap.TableType.SEEDED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;

/** Removal from runs that wrap from the table's end to its start, where entries shift back. */
@Tag("anyJdk")
class RemovalTest {
  @Every.Type
  void aCursorThatRemovesVisitsEveryEntryOnce(TableType type) {
    for (int period : new int[] {1, 2, 3}) {
      try (Subject subject = wrapped(type)) {
        Map<Long, Long> left = subject.entries();
        Set<Long> all = Set.copyOf(left.keySet());
        List<Long> visited = new ArrayList<>();
        for (Subject.Cursor cursor = subject.cursor(); cursor.moveNext(); ) {
          visited.add(cursor.key());
          if (visited.size() % period == 0) {
            left.remove(cursor.key());
            cursor.remove();
          }
        }
        assertThat(visited).containsExactlyInAnyOrderElementsOf(all);
        checkInvariants(subject, left);
      }
    }
  }

  @Every.Type
  void removeIfSkipsNothing(TableType type) {
    for (int period : new int[] {1, 2}) {
      try (Subject subject = wrapped(type)) {
        Map<Long, Long> left = subject.entries();
        Set<Long> all = Set.copyOf(left.keySet());
        List<Long> visited = new ArrayList<>();
        int removed =
            subject.removeIf(
                (key, value) -> {
                  visited.add(key);
                  return visited.size() % period == 0 && left.remove(key, value);
                });
        assertThat(removed).isEqualTo(all.size() / period);
        assertThat(visited).containsExactlyInAnyOrderElementsOf(all);
        checkInvariants(subject, left);
      }
    }
  }

  @Every.SetType
  void retainAllSkipsNothing(TableType type) {
    try (var set = (SetSubject) wrapped(type);
        Subject kept = type.create()) {
      long[] keys = set.keys().toArray();
      IntStream.range(0, keys.length / 2).forEach(i -> kept.add(keys[2 * i]));
      assertThat(set.retainAll(kept)).isEqualTo(keys.length - kept.size());
      checkInvariants(set, kept.entries());
      kept.table.clear();
      assertThat(set.retainAll(kept)).isEqualTo(keys.length / 2);
      checkInvariants(set);
    }
  }

  @Every.Type
  void removingAnyKeyOfARunLeavesTheOthers(TableType type) {
    try (Subject subject = wrapped(type)) {
      Map<Long, Long> expected = subject.entries();
      for (long key : subject.keys().toArray()) {
        assertThat(subject.remove(key)).isEqualTo(expected.remove(key));
        checkInvariants(subject, expected);
        subject.add(key);
        expected.put(key, type.valueFor(key));
      }
    }
  }

  @Every.Type
  void aCursorRemovesKeyZeroAndGoesOn(TableType type) {
    try (Subject subject = type.filledWith(1, 0, 2)) {
      List<Long> visited = new ArrayList<>();
      for (Subject.Cursor cursor = subject.cursor(); cursor.moveNext(); ) {
        visited.add(cursor.key());
        if (cursor.key() == 0) {
          cursor.remove();
        }
      }
      assertThat(visited).containsExactlyInAnyOrder(0L, 1L, 2L);
      assertThat(subject.contains(0)).isFalse();
      checkInvariants(subject, 1, 2);
    }
  }

  @Tag("once")
  @Every.Type
  @Tag("slow")
  void churnLeavesMemoryAndProbesFlat(TableType type) {
    int size = 3000;
    int turns = type == TableType.LONG_LONG_LINEAR_MAP ? 10_000_000 : 200_000;
    try (Subject subject = type.create(SEEDED.expectedSize(size))) {
      LongStream.rangeClosed(1, size).forEach(subject::add);
      long bytes = subject.table.offHeapBytes();
      long early = work(() -> churn(subject, 1, 50_000));
      churn(subject, 50_001, turns - 100_000);
      long late = work(() -> churn(subject, turns - 49_999, 50_000));

      assertThat(late).isCloseTo(early, withinPercentage(20));
      assertThat(subject.table.offHeapBytes()).isEqualTo(bytes);
      assertThat(subject.table.stats().meanProbeLines()).isLessThan(1.6);
      assertThat(subject.table.stats().reseeds()).isZero();
      checkInvariants(subject, LongStream.rangeClosed(turns + 1, turns + size).toArray());
    }
  }

  private static void churn(Subject subject, long oldest, int turns) {
    int size = subject.size();
    for (long key = oldest; key < oldest + turns; key++) {
      subject.remove(key);
      subject.add(key + size);
    }
  }

  /** {@return a table with one run of keys from four homes, which starts in its last lines} */
  private static Subject wrapped(TableType type) {
    Subject subject = type.create(SEEDED.expectedSize(20 * type.slots()));
    int last = Internals.homes(subject) - 1;
    for (int home : new int[] {last - 1, 0, last, 1}) {
      subject.addEach(Internals.keysAt(subject, home, 2 * type.slots() - 1));
    }
    assertThat(subject.table.stats().reseeds()).isZero();
    assertThat(subject.table.stats().maxProbeLines()).isGreaterThan(type.isCuckoo() ? 1 : 3);
    return subject;
  }
}
