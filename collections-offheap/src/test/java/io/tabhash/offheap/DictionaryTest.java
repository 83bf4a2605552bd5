package io.tabhash.offheap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tabhash.TableConfig;
import io.tabhash.offheap.dictionary.BuiltDictionary;
import io.tabhash.offheap.dictionary.DictionaryStore;
import io.tabhash.offheap.file.AtomicFile;
import io.tabhash.offheap.raw.Audit;
import io.tabhash.offheap.raw.MappedFile;
import io.tabhash.offheap.raw.Memory;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag(TableType.TABULATED)
class DictionaryTest {
  private static final long MISSING = -7;
  private static final long[] EXTREMES = {0, -1, 1, Long.MIN_VALUE, Long.MAX_VALUE, MISSING};

  @TempDir Path folder;

  enum Form {
    BUILT,
    MAPPED,
    MAPPED_IN_SMALL_WINDOWS
  }

  private DictionaryStore store(Form form, long[] keys, long[] values) throws IOException {
    DictionaryStore built = BuiltDictionary.of(keys, values, MISSING, keys.length);
    if (form == Form.BUILT) {
      return built;
    }
    Path file = Files.createTempFile(folder, "test", ".dict");
    AtomicFile.write(file, built::writeTo);
    return DictionaryStore.open(file, form == Form.MAPPED ? MappedFile.WINDOW_SHIFT : 12);
  }

  private LongLongDictionary dictionary(Form form, long[] keys, long[] values) throws IOException {
    return new LongLongDictionary(store(form, keys, values));
  }

  private static long[] random(int count, long seed) {
    return new SplittableRandom(seed).longs(count).toArray();
  }

  private static Map<Long, Long> entriesOf(LongLongDictionary dictionary) {
    Map<Long, Long> entries = new HashMap<>();
    dictionary.forEach((key, value) -> assertThat(entries.put(key, value)).isNull());
    return entries;
  }

  @ParameterizedTest
  @EnumSource
  void agreesWithHashMapAtEverySize(Form form) throws IOException {
    for (int size : new int[] {0, 1, 2, 8, 9, 17, 100, 257, 3000}) {
      long[] keys = random(size, 1);
      long[] values = random(size, 2);
      Map<Long, Long> model = new HashMap<>();
      for (int i = 0; i < size; i++) {
        model.put(keys[i], values[i]);
      }
      long[] queries =
          LongStream.concat(LongStream.of(random(2 * size, 1)), LongStream.of(0)).toArray();
      assertAgrees(dictionary(form, keys, values), model, queries);
    }
  }

  @ParameterizedTest
  @EnumSource
  void holdsExtremeKeysAndValues(Form form) throws IOException {
    for (long value : EXTREMES) {
      long[] values = new long[EXTREMES.length];
      Arrays.fill(values, value);
      Map<Long, Long> model = new HashMap<>();
      LongStream.of(EXTREMES).forEach(key -> model.put(key, value));
      assertAgrees(dictionary(form, EXTREMES, values), model, EXTREMES);
    }
  }

  private static void assertAgrees(
      LongLongDictionary dictionary, Map<Long, Long> model, long[] queries) throws IOException {
    dictionary.verify();
    assertThat(dictionary.size()).isEqualTo(model.size());
    assertThat(dictionary.isEmpty()).isEqualTo(model.isEmpty());
    assertThat(dictionary.missingValue()).isEqualTo(MISSING);
    assertThat(entriesOf(dictionary)).isEqualTo(model);

    long[] values = queries.clone();
    boolean[] found = new boolean[queries.length];
    assertThat(dictionary.getAll(values, values)).isEqualTo(model.size());
    assertThat(dictionary.containsEach(queries, found)).isEqualTo(model.size());
    for (int i = 0; i < queries.length; i++) {
      long key = queries[i];
      assertThat(dictionary.get(key))
          .isEqualTo(values[i])
          .isEqualTo(model.getOrDefault(key, MISSING));
      assertThat(dictionary.getOrDefault(key, 5)).isEqualTo(model.getOrDefault(key, 5L));
      assertThat(dictionary.containsKey(key)).isEqualTo(found[i]).isEqualTo(model.containsKey(key));
    }
  }

  @ParameterizedTest
  @EnumSource
  void batchesKeepToTheirRange(Form form) throws IOException {
    LongLongDictionary dictionary = dictionary(form, new long[] {1, 2}, new long[] {10, 20});
    long[] keys = {1, 2, 3, 1};
    long[] values = new long[4];
    boolean[] found = new boolean[4];

    assertThat(dictionary.getAll(keys, values, 1, 3)).isOne();
    assertThat(dictionary.containsEach(keys, found, 1, 3)).isOne();

    assertThat(values).containsExactly(0, 20, MISSING, 0);
    assertThat(found).containsExactly(false, true, false, false);
    assertThatIllegalArgumentException().isThrownBy(() -> dictionary.getAll(keys, new long[3]));
    assertThatThrownBy(() -> dictionary.containsEach(keys, found, 2, 5))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void copiesAMapWithItsMissingValue() {
    try (var map = new LongLongLinearMap(TableConfig.defaults().missingValue(9))) {
      LongStream.range(0, 600).forEach(key -> map.put(key, ~key));
      LongLongDictionary dictionary = LongLongDictionary.of(map);
      map.put(-1, 8);

      assertThat(entriesOf(dictionary))
          .hasSize(600)
          .allSatisfy((key, value) -> assertThat(value).isEqualTo(~key));
      assertThat(dictionary.get(-1)).isEqualTo(9);
    }
  }

  @Test
  void namesADuplicateKeyAndUnequalLengths() {
    long[] keys = random(50_000, 3);
    keys[40_000] = keys[17];
    long before = OffHeap.liveBytes();

    assertThatIllegalArgumentException()
        .isThrownBy(() -> LongLongDictionary.of(keys, keys))
        .withMessage("duplicate key %d at index 40000", keys[17]);
    assertThat(OffHeap.liveBytes()).isLessThanOrEqualTo(before);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LongLongDictionary.of(new long[2], new long[2]))
        .withMessageContaining("duplicate key 0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LongLongDictionary.of(new long[3], new long[2]))
        .withMessageContainingAll("3 keys", "2 values");
  }

  @ParameterizedTest
  @EnumSource(names = {"BUILT", "MAPPED"})
  @Tag("once")
  void takesAtMostSeventeenAndAHalfBytesPerEntry(Form form) throws IOException {
    long[] hypercube = new long[100_000];
    Arrays.setAll(hypercube, i -> Long.parseLong(Integer.toString(i), 16));
    for (long[] keys : List.of(random(100_000, 4), hypercube)) {
      LongLongDictionary dictionary = dictionary(form, keys, keys);

      assertThat(dictionary.offHeapBytes()).isBetween(1_600_000L, 1_750_000L);
      assertThat(dictionary.getAll(keys, new long[keys.length])).isEqualTo(keys.length);
    }
  }

  @Test
  @Tag("once")
  void buildsInLinearWork() {
    double small = linesPerKey(70_000); // large enough to be built in passes too
    assertThat(linesPerKey(700_000)).isLessThan(1.3 * small);
  }

  private static double linesPerKey(int size) {
    long[] keys = random(size, 5);
    long before = Audit.bytesAccessed();
    assertThat(BuiltDictionary.of(keys, keys, 0, 1).size()).isEqualTo(size);
    return (double) (Audit.bytesAccessed() - before) / Memory.LINE / size;
  }

  @ParameterizedTest
  @EnumSource
  void refusesEveryCallAfterClose(Form form) throws IOException {
    LongLongDictionary closed = dictionary(form, EXTREMES, EXTREMES);
    assertThat(closed).hasToString("LongLongDictionary[size=6]");
    closed.close();
    closed.close();

    assertThat(closed).hasToString("LongLongDictionary[closed]");
    List<ThrowingCallable> calls =
        List.of(
            closed::size,
            closed::isEmpty,
            closed::missingValue,
            closed::offHeapBytes,
            closed::verify,
            () -> closed.get(1),
            () -> closed.getOrDefault(1, 1),
            () -> closed.containsKey(1),
            () -> closed.getAll(new long[0], new long[0]),
            () -> closed.containsEach(new long[0], new boolean[0]),
            () -> closed.forEach((key, value) -> {}),
            () -> closed.writeTo(folder.resolve("never")));
    calls.forEach(call -> assertThatIllegalStateException().isThrownBy(call));
  }

  @ParameterizedTest
  @EnumSource(names = {"BUILT", "MAPPED"})
  @Tag("once")
  void closeReleasesTheMemoryOnlyAfterARunningCall(Form form) throws IOException {
    long[] keys = random(1000, 6);
    DictionaryStore[] held = {store(form, keys, keys)};
    var store = new WeakReference<>(held[0]);
    var dictionary = new LongLongDictionary(held[0]);
    held[0] = null;
    Map<Long, Long> seen = new HashMap<>();

    dictionary.forEach(
        (key, value) -> {
          if (seen.isEmpty()) {
            dictionary.close();
            System.gc();
            assertThat(store.refersTo(null)).isFalse();
          }
          seen.put(key, value);
        });
    System.gc();

    assertThat(seen).hasSize(keys.length).allSatisfy((k, v) -> assertThat(v).isEqualTo(k));
    assertThat(store.refersTo(null)).isTrue();
    assertThat(dictionary).hasToString("LongLongDictionary[closed]");
  }

  @ParameterizedTest
  @EnumSource(names = {"BUILT", "MAPPED"})
  @Tag("once")
  void readersGetRightAnswersUntilAnotherThreadCloses(Form form) throws Exception {
    long[] keys = random(2000, 7);
    LongLongDictionary dictionary = dictionary(form, keys, keys);
    var rounds = new CountDownLatch(20);
    Runnable reader =
        () -> {
          while (true) {
            long[] values = new long[keys.length];
            dictionary.getAll(keys, values);
            assertThat(values).isEqualTo(keys);
            rounds.countDown();
          }
        };
    List<FutureTask<?>> readers = List.of(new FutureTask<>(reader, 0), new FutureTask<>(reader, 0));
    readers.forEach(task -> new Thread(task).start());

    boolean ran = rounds.await(5, TimeUnit.MINUTES);
    dictionary.close();
    System.gc();

    for (FutureTask<?> task : readers) {
      assertThatThrownBy(task::get).hasCauseExactlyInstanceOf(IllegalStateException.class);
    }
    assertThat(ran).isTrue();
  }

  @Test
  void keepsItsContentWhenTheFileIsReplacedOrDeleted() throws IOException {
    Path file = folder.resolve("prices.dict");
    LongLongDictionary.of(new long[] {1}, new long[] {10}).writeTo(file);
    LongLongDictionary old = LongLongDictionary.open(file);

    LongLongDictionary.of(new long[] {1}, new long[] {20}).writeTo(file);
    assertThat(LongLongDictionary.open(file).get(1)).isEqualTo(20);
    Files.delete(file);

    assertThat(old.get(1)).isEqualTo(10);
    old.verify();
  }

  @ParameterizedTest
  @EnumSource(names = {"MAPPED", "MAPPED_IN_SMALL_WINDOWS"})
  void aMappedDictionaryWritesItselfAgain(Form form) throws IOException {
    long[] keys = random(10_000, 8);
    Path file = folder.resolve("copy.dict");
    dictionary(form, keys, keys).writeTo(file);
    LongLongDictionary.open(file).writeTo(file);

    LongLongDictionary copy = LongLongDictionary.open(file);
    copy.verify();
    long[] values = new long[keys.length];
    copy.getAll(keys, values);
    assertThat(values).isEqualTo(keys);
  }
}
