package io.tabhash.offheap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.mockito.Mockito.spy;

import io.tabhash.OffHeapTable;
import io.tabhash.user.Reflector;
import java.util.Arrays;
import java.util.List;
import java.util.Spliterator;
import java.util.function.ObjLongConsumer;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import org.agrona.DirectBuffer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What frameworks and test tools do to any object. */
@Tag("once")
class OrdinaryJavaTest {
  @Test
  @Tag(TableType.TABULATED)
  void reflectionReachesWhatTablesHandOutOnTheClassPath() {
    assertReachable(Fork.run(Reflector.class), "module null");
  }

  @Test
  @Tag(TableType.TABULATED)
  void andOnTheModulePath() {
    String modules = Fork.pathOf(OffHeapTable.class, OffHeap.class, DirectBuffer.class);
    List<String> flags =
        List.of(
            "--module-path=" + modules,
            "--add-modules=io.tabhash.offheap",
            "--add-opens=java.base/jdk.internal.misc=org.agrona");
    assertReachable(Fork.runWithOnly(Reflector.class, flags), "module io.tabhash.offheap");
  }

  private static void assertReachable(List<String> lines, String module) {
    assertThat(lines)
        .startsWith(module)
        .contains(
            "met Stats", "met LongRecordMapCursor", "met ScannedEntry", "met Iterator", "met Entry")
        .noneMatch(line -> line.startsWith("hidden"))
        .endsWith("resizes 1");
  }

  @Every.Type
  void aParallelStreamKeepsTheIterationOrder(TableType type) {
    try (Subject subject = type.filledWith(type.randomKeys(5000))) {
      long[] all = subject.keys().toArray();
      assertThat(subject.keys().spliterator().hasCharacteristics(Spliterator.ORDERED)).isTrue();
      assertThat(subject.keys().parallel().filter(key -> true).limit(3).toArray())
          .isEqualTo(Arrays.copyOf(all, 3));
      assertThat(subject.keys().parallel().skip(4997).toArray())
          .isEqualTo(Arrays.copyOfRange(all, 4997, 5000));
    }
  }

  /** It forks, since Mockito rewrites the classes, and a failure could crash the JVM. */
  @Test
  @Tag(TableType.TABULATED)
  @Tag("slow")
  void aSpyAndItsOriginalAreOneTable() {
    assertThat(Fork.run(Spies.class)).endsWith("done");
  }

  static final class Spies {
    private static final int KEYS = 20_000;

    private Spies() {}

    public static void main(String[] args) {
      check(new LongLongLinearMap(), (map, key) -> map.put(key, key), map -> map.values().sum());
      check(new LongLongCuckooMap(), (map, key) -> map.put(key, key), map -> map.values().sum());
      check(new LongLinearSet(), LongLinearSet::add, set -> set.stream().sum());
      check(new LongCuckooSet(), LongCuckooSet::add, set -> set.stream().sum());
      check(
          new LongObjectMap<Long>(),
          (map, key) -> map.put(key, key),
          map -> map.values().mapToLong(value -> value).sum());
      check(
          new LongRecordMap(8),
          (map, key) -> map.putLong(map.insert(key), 0, key),
          map -> map.keys().map(key -> map.getLong(map.find(key), 0)).sum());

      var dictionary = LongLongDictionary.of(new long[] {1}, new long[] {2});
      var copy = spy(dictionary);
      assertThat(copy.get(1)).isEqualTo(2);
      dictionary.close();
      assertThatIllegalStateException().isThrownBy(() -> copy.get(1));
      System.out.println("done");
    }

    private static <T extends OffHeapTable> void check(
        T original, ObjLongConsumer<T> add, ToLongFunction<T> sum) {
      T copy = spy(original);
      add.accept(copy, KEYS);
      LongStream.range(0, KEYS).forEach(key -> add.accept(original, key));
      assertThat(sum.applyAsLong(copy)).isEqualTo(LongStream.rangeClosed(0, KEYS).sum());
      copy.ensureCapacity(8 * KEYS);
      assertThat(sum.applyAsLong(original)).isEqualTo(sum.applyAsLong(copy));
      copy.close();
      assertThatIllegalStateException().isThrownBy(() -> add.accept(original, 1));
      original.close();
    }
  }
}
