package io.tabhash.offheap;

import static io.tabhash.offheap.Internals.checkInvariants;
import static io.tabhash.offheap.TableType.SEEDED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.function.Executable;

/** Sizes past the range of an int. */
class LargeTableTest {
  /** The request is refused, and its message tells how large it was. */
  @Every.TypeInMemory
  void theLargestTablesAskForEnoughMemoryAndNoMoreThanTwiceThat(TableType type) {
    int[] sizes = {1 << 25, 1 << 27, (1 << 30) - 1, 1 << 30, (1 << 30) + 1, Integer.MAX_VALUE};
    double load = type.isCuckoo() ? 0.9 : 0.75;
    try (Subject subject = type.filledWith(1);
        var unused = Internals.failAllocationsAbove(1 << 20)) {
      for (int size : sizes) {
        double needed = 64.0 * size / type.slots() / load;
        double allowed = needed * (type.isCuckoo() ? 1.001 : 2);
        assertThat(bytesRefused(() -> type.create(SEEDED.expectedSize(size))))
            .isBetween(needed, allowed);
        assertThat(bytesRefused(() -> subject.table.ensureCapacity(size)))
            .isBetween(needed, allowed);
      }
      checkInvariants(subject, 1);
    }
  }

  @Every.TypeInMemory
  void aLoadFactorThatNoMemoryCanSatisfyIsAnOutOfMemoryError(TableType type) {
    try (var unused = Internals.failAllocationsAbove(1 << 20)) {
      assertThat(bytesRefused(() -> type.create(SEEDED.loadFactor(Double.MIN_VALUE))))
          .isGreaterThan(0x1p35);
    }
  }

  private static double bytesRefused(Executable call) {
    String message = assertThrows(OutOfMemoryError.class, call).getMessage();
    return Double.parseDouble(message.replaceFirst("cannot allocate (\\d+) bytes.*", "$1"));
  }
}
