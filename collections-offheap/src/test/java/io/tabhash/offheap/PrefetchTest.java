package io.tabhash.offheap;

import static io.tabhash.offheap.Internals.work;
import static io.tabhash.offheap.TableType.SEEDED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import io.tabhash.Hashing;
import io.tabhash.TableConfig;
import io.tabhash.internal.VectorChoice;
import io.tabhash.offheap.Internals.Stage;
import io.tabhash.offheap.tabulation.LinearTabulation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Its effect is speed, so these tests count what it reads. */
class PrefetchTest {
  private static final TableConfig LARGE = SEEDED.expectedSize(300_000);
  private static final int KEYS = 600;

  private static final long A_WORD_EACH = (long) KEYS * Long.BYTES;

  /** AVX-512 counts the whole tabulation as read, for a block of however few keys. */
  private static final long PER_BLOCK = VectorChoice.BITS >= 512 ? LinearTabulation.BYTES : 0;

  @Every.Type
  void aLargeTableReadsForEachKeyAndChangesNothing(TableType type) {
    long[] keys = type.randomKeys(KEYS);
    keys[0] = 0;
    try (Subject subject = type.create(LARGE)) {
      subject.addEach(Arrays.copyOf(keys, KEYS / 2));
      Map<Long, Long> before = subject.entries();
      Subject.Cursor cursor = subject.cursor();

      long whole = work(() -> subject.prefetch(keys, 0, KEYS));
      assertThat(whole).isGreaterThanOrEqualTo(wordsPerKey(type) * A_WORD_EACH);
      long[] ten = Arrays.copyOfRange(keys, 10, 20);
      assertThat(work(() -> subject.prefetch(keys, 10, 20)))
          .isEqualTo(work(() -> subject.prefetch(ten, 0, 10)))
          .isBetween(80L, whole / 10 + PER_BLOCK);
      assertThat(cursor.moveNext()).isTrue();
      assertThat(subject.entries()).isEqualTo(before);
    }
  }

  /** Those of the tabulation, and one for each line. */
  private static int wordsPerKey(TableType type) {
    if (type.isCuckoo()) {
      return 4 + 2;
    }
    return (TableType.HASHING == Hashing.ADAPTIVE ? 0 : 2) + 1;
  }

  @Every.Type
  void aSmallOneReadsNothingButChecksTheRange(TableType type) {
    long[] keys = type.randomKeys(KEYS);
    for (Stage stage : Internals.stagesOf(type)) {
      try (Subject subject = Internals.inStage(type, stage)) {
        assertThat(work(() -> subject.prefetch(keys, 0, KEYS))).isZero();
        assertThatIndexOutOfBoundsException().isThrownBy(() -> subject.prefetch(keys, 1, KEYS + 1));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> subject.prefetch(keys, 2, 1));
      }
    }
  }

  @Test
  void itStaysWithinBothRegionsOfAGrowingTable() {
    long[] keys = TableType.LONG_LONG_LINEAR_MAP.randomKeys(55_000);
    try (var map = new LongLongLinearMap(SEEDED)) {
      for (int from = 0; from < keys.length; from += 100) {
        map.prefetch(keys, from, from + 100);
        Arrays.stream(keys, from, from + 100).forEach(key -> map.put(key, ~key));
      }
      assertThat(map.offHeapBytes()).as("it has left the cache").isGreaterThan(2 << 20);
      assertThat(keys).matches(all -> LongStream.of(all).allMatch(key -> map.get(key) == ~key));
    }
  }

  @Test
  void recordsAreLoadedEvenWhereTheIndexIsSmall() {
    long[] keys = LongStream.range(0, KEYS).toArray();
    try (var map = new LongRecordMap(4096, SEEDED)) {
      LongStream.of(keys).forEach(map::insert);
      long search = work(() -> map.findAll(keys, new long[KEYS]));

      assertThat(work(() -> map.prefetch(keys))).isGreaterThanOrEqualTo(search + A_WORD_EACH);
    }
  }

  @Test
  void mapsOfObjectsTakePresentAndAbsentKeys() {
    try (var longs = new LongObjectMap<String>(LARGE);
        var ints = new IntObjectMap<String>(LARGE)) {
      for (int key = 0; key < KEYS; key += 2) {
        longs.put(key, "long");
        ints.put(key, "int");
      }

      assertThat(work(() -> longs.prefetch(LongStream.range(0, KEYS).toArray())))
          .isGreaterThan(A_WORD_EACH);
      assertThat(work(() -> ints.prefetch(IntStream.range(0, KEYS).toArray())))
          .isGreaterThan(A_WORD_EACH);
      assertThat(longs.size() + ints.size()).isEqualTo(KEYS);
    }
  }

  @Test
  void aDictionaryTakesItBuiltOrMapped(@TempDir Path dir) throws IOException {
    long[] keys = LongStream.range(0, 70_000).toArray();
    try (var built = LongLongDictionary.of(keys, keys)) {
      built.writeTo(dir.resolve("file"));
      try (var mapped = LongLongDictionary.open(dir.resolve("file"))) {
        assertThat(work(() -> built.prefetch(keys, 0, KEYS))).isGreaterThan(A_WORD_EACH);
        assertThat(work(() -> mapped.prefetch(keys, 0, KEYS))).isGreaterThan(A_WORD_EACH);
        assertThatIndexOutOfBoundsException().isThrownBy(() -> mapped.prefetch(keys, -1, 1));
      }
    }
  }

  @Test
  void byteStringsFindTheirCellsInEitherForm() {
    String[] present = IntStream.range(0, KEYS).mapToObj(i -> "é" + i).toArray(String[]::new);
    byte[][] encoded =
        Arrays.stream(present).map(key -> key.getBytes(UTF_8)).toArray(byte[][]::new);
    try (var map = new BytesMap(LARGE)) {
      Arrays.stream(present).forEach(key -> map.addAndGet(key, 1));
      map.prefetch(present); // with AVX-512, a JVM's first batch also sets up its vector loop

      assertThat(work(() -> map.prefetch(present)))
          .isEqualTo(work(() -> map.prefetch(encoded)))
          .isGreaterThan(2 * A_WORD_EACH);
    }
  }

  @Test
  void keysThatNoMapCouldHoldAreSkipped() {
    String tooLong = "x".repeat((1 << 20) + 1);
    try (var map = new BytesMap(LARGE)) {
      map.addAndGet("key", 1);
      map.prefetch(new String[] {null, tooLong, "\ud800", "key"});
      map.prefetch(new byte[][] {null, tooLong.getBytes(UTF_8), {}});

      assertThat(map.getLong("key", 0)).isOne();
    }
  }

  @Test
  void aKeyThatClosesTheMapGetsAnException() {
    var map = new BytesMap(LARGE);
    map.addAndGet("key", 1);
    CharSequence closing =
        new CharSequence() {
          @Override
          public int length() {
            map.close();
            return 0;
          }

          @Override
          public char charAt(int index) {
            throw new IndexOutOfBoundsException(index);
          }

          @Override
          public CharSequence subSequence(int start, int end) {
            return this;
          }

          @Override
          public String toString() {
            return "";
          }
        };

    assertThatIllegalStateException()
        .isThrownBy(() -> map.prefetch(new CharSequence[] {closing}))
        .withMessageContaining("is closed");
  }
}
