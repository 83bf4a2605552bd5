package io.tabhash.offheap;

import static io.tabhash.offheap.Internals.checkInvariants;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.tabhash.offheap.Internals.Stage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.function.Executable;

@Tag("once")
class CursorTest {
  @Every.Type
  void aCursorOnNoEntryRefusesToActOnOne(TableType type) {
    try (Subject subject = type.filledWith(1, 2)) {
      Subject.Cursor cursor = subject.cursor();
      assertOnNoEntry(cursor);
      assertThat(cursor.moveNext()).isTrue();
      cursor.remove();
      assertOnNoEntry(cursor);
      assertThat(cursor.moveNext()).isTrue();
      long kept = cursor.key();
      assertThat(cursor.moveNext()).isFalse();
      assertThat(cursor.moveNext()).isFalse();
      assertOnNoEntry(cursor);
      checkInvariants(subject, kept);
    }
  }

  private static void assertOnNoEntry(Subject.Cursor cursor) {
    assertThrows(IllegalStateException.class, cursor::remove);
    assertThrows(IllegalStateException.class, cursor::key);
    assertThrows(IllegalStateException.class, cursor::value);
    assertThrows(IllegalStateException.class, () -> cursor.setValue(5));
  }

  @Every.Type
  void nestedWalksAreIndependent(TableType type) {
    try (Subject subject = type.filledWith(LongStream.range(0, 20).toArray())) {
      List<Long> pairs = new ArrayList<>();
      for (Subject.Cursor outer = subject.cursor(); outer.moveNext(); ) {
        for (Subject.Cursor inner = subject.cursor(); inner.moveNext(); ) {
          pairs.add(20 * outer.key() + inner.key());
        }
      }
      subject.forEach(
          (outer, a) -> subject.forEach((inner, b) -> pairs.add(400 + 20 * outer + inner)));
      assertThat(pairs.stream().sorted()).isEqualTo(LongStream.range(0, 800).boxed().toList());
    }
  }

  @Every.PlainType
  void aChangeElsewhereStopsACursorUntilItIsReset(TableType type) {
    List<Consumer<Subject>> changes =
        List.of(
            subject -> subject.add(0),
            subject -> subject.add(9),
            subject -> subject.remove(1),
            subject -> subject.addEach(subject.remove(1) == 0 ? 9 : 1),
            subject -> subject.table.clear(),
            subject -> subject.table.ensureCapacity(1000),
            CursorTest::removeThroughAnotherCursor);
    for (Consumer<Subject> change : changes) {
      try (Subject subject = type.filledWith(1, 2, 3)) {
        Subject.Cursor cursor = subject.cursor();
        cursor.moveNext();
        change.accept(subject);
        for (Executable call :
            List.<Executable>of(
                cursor::moveNext,
                cursor::key,
                cursor::value,
                cursor::remove,
                () -> cursor.setValue(1))) {
          assertThrows(ConcurrentModificationException.class, call);
        }
        cursor.reset();
        assertThat(rest(cursor)).isEqualTo(subject.keys().boxed().toList());
      }
    }
  }

  private static void removeThroughAnotherCursor(Subject subject) {
    Subject.Cursor other = subject.cursor();
    other.moveNext();
    other.remove();
  }

  @Every.Type
  void callsThatAddAndRemoveNothingLeaveACursorValid(TableType type) {
    for (Stage stage : Internals.stagesOf(type)) {
      try (Subject subject = Internals.inStage(type, stage)) {
        long[] keys = subject.keys().toArray();
        Subject.Cursor cursor = subject.cursor();
        subject.addEach(keys);
        subject.addBatch(keys);
        subject.remove(0);
        subject.removeAll(new long[] {0}, 0, 1);
        subject.removeIf((key, value) -> false);
        subject.sweep(Integer.MAX_VALUE, (key, value) -> false);
        assertThat(rest(cursor)).isEqualTo(Arrays.stream(keys).boxed().toList());
      }
    }
  }

  @Every.Type
  void aStreamSeesTheTableAsItIsAtTheTerminalOperation(TableType type) {
    try (Subject subject = type.filledWith(1)) {
      LongStream keys = subject.keys();
      subject.addEach(type.randomKeys(5000));
      assertThat(keys.count()).isEqualTo(5001);
      assertThat(subject.keys().parallel().toArray()).isEqualTo(subject.keys().toArray());
    }
  }

  private static List<Long> rest(Subject.Cursor cursor) {
    List<Long> keys = new ArrayList<>();
    while (cursor.moveNext()) {
      keys.add(cursor.key());
    }
    return keys;
  }
}
