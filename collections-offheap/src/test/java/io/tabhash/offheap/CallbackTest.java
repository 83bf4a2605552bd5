package io.tabhash.offheap;

import static io.tabhash.offheap.Internals.checkInvariants;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.tabhash.offheap.Internals.Stage;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.function.Executable;

/** What a callback may do to its table, at every stage of a move and through every method. */
@Tag("once")
class CallbackTest {
  /** A call of the table that runs the given code in its callback. */
  private interface Call {
    void run(Subject subject, Runnable inside);
  }

  @Every.PlainType
  void addingAKeyIsRefused(TableType type) {
    forEachCall(
        type,
        (subject, call) -> {
          Map<Long, Long> expected = subject.entries();
          expected.put(-5L, type.valueFor(-5));
          assertRefused(() -> call.run(subject, () -> subject.add(-5)));
          checkInvariants(subject, expected);
        });
  }

  @Every.PlainType
  void removingAKeyIsRefused(TableType type) {
    forEachCall(
        type,
        (subject, call) -> {
          Map<Long, Long> expected = subject.entries();
          expected.remove(type.randomKey(1));
          assertRefused(() -> call.run(subject, () -> subject.remove(type.randomKey(1))));
          checkInvariants(subject, expected);
        });
  }

  @Every.PlainType
  void growingTheTableIsRefused(TableType type) {
    long[] keys = type.randomKeys(1500);
    forEachCall(
        type,
        (subject, call) -> {
          assertRefused(() -> call.run(subject, () -> subject.addEach(keys)));
          assertRefused(() -> call.run(subject, () -> subject.table.ensureCapacity(5000)));
          if (!type.isMapped()) { // whose trim moves nothing
            assertRefused(() -> call.run(subject, subject.table::trim));
          }
          checkInvariants(subject, keys);
          assertRefused(() -> call.run(subject, subject.table::clear));
          checkInvariants(subject);
        });
  }

  @Every.Type
  void closingTheTableEndsTheCall(TableType type) {
    forEachCall(
        type,
        (subject, call) ->
            assertThatIllegalStateException()
                .isThrownBy(() -> call.run(subject, subject::close))
                .withMessageContaining("closed"));
  }

  @Every.Type
  void anExceptionLeavesEveryEntry(TableType type) {
    Runnable thrower =
        () -> {
          throw new ArithmeticException();
        };
    forEachCall(
        type,
        (subject, call) -> {
          Map<Long, Long> expected = subject.entries();
          assertThrows(ArithmeticException.class, () -> call.run(subject, thrower));
          checkInvariants(subject, expected);
        });
  }

  @Every.PlainType
  void changingAValueIsAllowed(TableType type) {
    long key = type.randomKey(2);
    forEachCall(
        type,
        (subject, call) -> {
          call.run(subject, () -> subject.put(key, 77));
          assertThat(subject.get(key)).isEqualTo(type.value(77));
          checkInvariants(subject, subject.entries());
        });
  }

  @Every.PlainType
  void aChangeAtTheLastEntryIsNoticedToo(TableType type) {
    for (long only : new long[] {0, type.randomKey(1)}) {
      for (Call call : walks()) {
        try (Subject subject = type.filledWith(only)) {
          assertRefused(() -> call.run(subject, () -> subject.add(-5)));
          checkInvariants(subject, only, -5);
        }
      }
    }
  }

  private static void assertRefused(Executable call) {
    assertThrows(ConcurrentModificationException.class, call);
  }

  private static void forEachCall(TableType type, BiConsumer<Subject, Call> test) {
    List<Call> calls = new ArrayList<>(walks());
    if (type.isMap()) {
      calls.add((map, inside) -> ((MapSubject) map).computeIfAbsent(-9, key -> run(inside)));
      calls.add(
          (map, inside) -> ((MapSubject) map).merge(type.randomKey(1), 1, (a, b) -> run(inside)));
    }
    for (Stage stage : Internals.stagesOf(type)) {
      for (Call call : calls) {
        try (Subject subject = Internals.inStage(type, stage)) {
          test.accept(subject, call);
        }
      }
    }
  }

  /** The filters match, so a table that overlooks the change goes on to remove a stale slot. */
  private static List<Call> walks() {
    return List.of(
        (subject, inside) -> subject.forEach((key, value) -> inside.run()),
        (subject, inside) -> subject.keys().forEach(key -> inside.run()),
        (subject, inside) -> subject.removeIf(filter(subject, inside)),
        (subject, inside) -> subject.sweep(Integer.MAX_VALUE, filter(subject, inside)));
  }

  private static Subject.Filter filter(Subject subject, Runnable inside) {
    return (key, value) -> {
      inside.run();
      return key != subject.type.randomKey(2);
    };
  }

  private static long run(Runnable inside) {
    inside.run();
    return 1;
  }
}
