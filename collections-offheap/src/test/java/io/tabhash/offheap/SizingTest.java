package io.tabhash.offheap;

import static io.tabhash.offheap.Internals.checkInvariants;
import static io.tabhash.offheap.Internals.work;
import static io.tabhash.offheap.TableType.SEEDED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.tabhash.OffHeapTable;
import io.tabhash.TableFullException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;

class SizingTest {
  @Every.TypeInMemory
  void eachConstructorMakesAWorkingTable(TableType type) throws ReflectiveOperationException {
    try (Subject subject = type.create()) {
      Class<? extends OffHeapTable> tables = subject.table.getClass();
      try (OffHeapTable plain = tables.getConstructor().newInstance();
          OffHeapTable sized = tables.getConstructor(int.class).newInstance(1000)) {
        assertThat(plain).isEqualTo(sized).isEqualTo(subject.table);
        assertThat(sized.capacity()).isBetween(1000, 2000);
      }
      assertThatThrownBy(() -> tables.getConstructor(int.class).newInstance(-1))
          .cause()
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("from 0 to 2147483647");
    }
  }

  @Every.Type
  void theSmallestTablesWorkAtAnyLoadFactor(TableType type) {
    long[] keys = LongStream.range(0, 70).toArray();
    for (double load : new double[] {0.001, 0.1, 0.5, 0.95}) {
      for (int expectedSize : new int[] {0, 1}) {
        try (Subject subject = type.create(SEEDED.expectedSize(expectedSize).loadFactor(load))) {
          checkInvariants(subject);
          subject.addEach(keys);
          checkInvariants(subject, keys);
          assertThat(subject.table.capacity()).isGreaterThanOrEqualTo(keys.length);
        }
      }
    }
  }

  @Every.Type
  void exactlyCapacityEntriesFitBeforeItGrows(TableType type) {
    for (double load : new double[] {0.3, 0.75, 0.95}) {
      for (int expectedSize : new int[] {0, 5, 100, 3000}) {
        try (Subject subject = type.create(SEEDED.expectedSize(expectedSize).loadFactor(load))) {
          int capacity = subject.table.capacity();
          assertThat(capacity).isGreaterThanOrEqualTo(expectedSize);
          subject.addEach(type.randomKeys(capacity));
          subject.addBatch(type.randomKeys(capacity));
          assertThat(subject.table.stats().resizes()).isZero();
          subject.add(0);
          if (!type.isConcurrent()) { // whose segments grow one by one, each when it is full
            assertThat(subject.table.stats().resizes()).isEqualTo(1);
          }
          assertThat(subject.table.capacity()).isGreaterThan(capacity);
        }
      }
    }
  }

  @Every.TypeInMemory
  void aTableTrimmedAtAPowerOfTwoStillEndsItsSearches(TableType type) {
    for (int size = 1; size <= 1024; size *= 2) {
      try (Subject subject = type.create(SEEDED.expectedSize(10_000).loadFactor(0.95))) {
        subject.addEach(type.randomKeys(size));
        subject.table.trim();
        assertThat(subject.table.capacity()).isBetween(size, 2 * size + 32);
        checkInvariants(subject, type.randomKeys(size));
      }
    }
  }

  @Every.TypeInMemory
  void clearKeepsTheMemoryAndTrimReturnsIt(TableType type) {
    try (Subject subject = type.create(SEEDED.expectedSize(0))) {
      long empty = subject.table.offHeapBytes();
      subject.table.ensureCapacity(5000);
      long full = subject.table.offHeapBytes();
      subject.addEach(type.randomKeys(5000));
      subject.table.ensureCapacity(0);
      subject.table.clear();
      assertThat(subject.table.offHeapBytes()).isEqualTo(full).isGreaterThan(empty);
      subject.table.trim();
      assertThat(subject.table.offHeapBytes()).isEqualTo(empty);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> subject.table.ensureCapacity(-1))
          .withMessageContaining("from 0 to 2147483647");
    }
  }

  @Tag("once")
  @Every.Type
  void clearingAnEmptyTableDoesNoWork(TableType type) {
    try (Subject subject = type.create(SEEDED.expectedSize(750_000))) {
      assertThat(work(subject.table::clear)).isZero();
      subject.add(1);
      assertThat(work(subject.table::clear)).isPositive();
      assertThat(work(subject.table::clear)).isZero();
    }
  }

  @Every.Type
  void maxSizeRefusesNewKeysOnly(TableType type) {
    long[] keys = type.randomKeys(100);
    try (Subject subject = type.create(SEEDED.maxSize(100))) {
      assertThrows(TableFullException.class, () -> subject.addBatch(type.randomKeys(300)));
      assertThatThrownBy(() -> subject.add(0))
          .isInstanceOf(TableFullException.class)
          .hasMessageContaining("100");
      subject.addBatch(keys);
      subject.table.ensureCapacity(Integer.MAX_VALUE);
      assertThat(subject.table.capacity()).isEqualTo(100);
      checkInvariants(subject, keys);

      subject.remove(keys[0]);
      subject.add(0);
      assertThrows(TableFullException.class, () -> subject.add(keys[0]));
    }
  }

  @Every.TypeInMemory
  void aFixedTableTouchesAllItsMemoryAtOnceAndNeverAllocatesAgain(TableType type) {
    long[] keys = type.randomKeys(24_000);
    List<Subject> made = new ArrayList<>();
    long touched = work(() -> made.add(type.create(SEEDED.expectedSize(6000).maxSize(6000))));
    try (Subject subject = made.get(0)) {
      assertThat(touched).isGreaterThan(subject.table.offHeapBytes() - 512);
      Runnable life =
          () -> {
            subject.table.trim();
            for (int i = 0; i < keys.length; i++) {
              subject.remove(keys[(i + 18_000) % keys.length]);
              subject.add(keys[i]);
            }
            assertThrows(TableFullException.class, () -> subject.add(0));
            subject.table.ensureCapacity(1_000_000);
            subject.table.clear();
            subject.table.trim();
            subject.addBatch(Arrays.copyOf(keys, 6000));
          };
      assertThat(Internals.allocations(life)).isZero();
    }
  }
}
