package io.tabhash.offheap;

import static io.tabhash.offheap.Internals.checkInvariants;
import static io.tabhash.offheap.Internals.work;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.tabhash.offheap.Internals.Stage;
import java.io.OutputStream;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.stream.LongStream;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.function.Executable;

/** Calls methods by reflection, so that none is left out. */
@Tag("once")
@Tag(TableType.TABULATED)
class ClosedTableTest {
  @Every.Type
  void everyMethodOfAClosedTableThrows(TableType type) {
    for (Stage stage : Internals.stagesOf(type)) {
      Subject subject = Internals.inStage(type, stage);
      subject.add(0);
      subject.close();
      assertEveryMethodThrows(subject);
    }
  }

  @Every.Type
  void soDoesEveryMethodOfOneThatWasEmpty(TableType type) {
    Subject subject = type.create();
    subject.close();
    assertEveryMethodThrows(subject);
  }

  private static void assertEveryMethodThrows(Subject closed) {
    assertThat(methodsOf(closed.table)).hasSizeGreaterThan(25);
    try (Subject open = closed.type.create()) {
      assertEveryMethodThrows(closed.table, open.table, "is closed");
    }
  }

  static void assertEveryMethodThrows(Object closed, Object open, String message) {
    for (Method method : methodsOf(closed)) {
      for (int number : new int[] {0, 1}) {
        assertThatThrownBy(
                () -> method.invoke(closed, arguments(method, number, open)), "%s", method)
            .cause()
            .isExactlyInstanceOf(IllegalStateException.class)
            .hasMessageContaining(message);
      }
    }
  }

  @Every.Type
  void aSecondCloseDoesNothingAndToStringSaysSo(TableType type) {
    Subject subject = type.filledWith(1);
    assertThat(work(subject::close)).isPositive();
    assertThat(work(subject::close)).isZero();
    assertThat(subject.table).hasToString(subject.table.getClass().getSimpleName() + "[closed]");
  }

  @Every.Type
  void cursorsAndStreamsOfAClosedTableThrow(TableType type) {
    Subject subject = type.filledWith(1, 2, 3);
    Subject.Cursor cursor = subject.cursor();
    cursor.moveNext();
    LongStream unused = subject.keys();
    PrimitiveIterator.OfLong begun = subject.keys().iterator();
    begun.nextLong();
    subject.close();

    for (Executable call :
        List.<Executable>of(
            cursor::moveNext,
            cursor::key,
            cursor::value,
            cursor::remove,
            cursor::reset,
            () -> cursor.setValue(1),
            unused::count,
            begun::nextLong)) {
      assertThat(assertThrows(IllegalStateException.class, call)).hasMessageContaining("closed");
    }
  }

  @Every.Type
  void aClosedTableIsRefusedAsAnArgument(TableType type) {
    Subject closed = type.filledWith(1);
    closed.close();
    try (Subject subject = type.filledWith(2)) {
      assertThrows(IllegalStateException.class, () -> subject.putAll(closed));
      checkInvariants(subject, 2);
    }
  }

  @Every.Type
  void nullIsRefusedEvenByAnEmptyTable(TableType type) {
    try (Subject subject = type.create()) {
      assertNullIsRefused(subject.table);
      checkInvariants(subject);
    }
  }

  static void assertNullIsRefused(Object table) {
    for (Method method : methodsOf(table)) {
      Class<?>[] parameters = method.getParameterTypes();
      for (int i = 0; i < parameters.length; i++) {
        if (!parameters[i].isPrimitive() && !method.getName().equals("equals")) {
          Object[] arguments = arguments(method, 1, table);
          arguments[i] = null;
          assertThatThrownBy(() -> method.invoke(table, arguments), "%s", method)
              .hasCauseInstanceOf(NullPointerException.class);
        }
      }
    }
  }

  private static List<Method> methodsOf(Object table) {
    return Arrays.stream(table.getClass().getMethods())
        .filter(method -> method.getDeclaringClass() != Object.class)
        .filter(method -> !Modifier.isStatic(method.getModifiers()))
        .filter(
            method ->
                !List.of("close", "closeNow", "metrics", "toString").contains(method.getName()))
        .toList();
  }

  private static Object[] arguments(Method method, int number, Object table) {
    return Arrays.stream(method.getParameterTypes())
        .map(type -> argument(type, number, table))
        .toArray();
  }

  private static Object argument(Class<?> type, int number, Object table) {
    if (type.isPrimitive()) {
      return (byte) number; // which widens to any other
    }
    if (type.isArray()) {
      return Array.newInstance(type.getComponentType(), number);
    }
    if (type.isInstance(table)) {
      return table;
    }
    if (type == OutputStream.class) {
      return OutputStream.nullOutputStream();
    }
    if (type == Map.class || type == Set.class) {
      return type == Map.class ? Map.of() : Set.of();
    }
    if (type.isAssignableFrom(UnsafeBuffer.class) && type != Object.class) {
      return new UnsafeBuffer(new byte[16]);
    }
    if (type == Object.class || type == CharSequence.class) {
      return "value";
    }
    if (type == Path.class) {
      return Path.of("no-such-folder", "table");
    }
    return Proxy.newProxyInstance(
        ClosedTableTest.class.getClassLoader(),
        new Class<?>[] {type},
        (proxy, method, arguments) -> {
          throw new AssertionError("the callback ran");
        });
  }
}
