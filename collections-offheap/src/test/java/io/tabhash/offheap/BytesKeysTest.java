package io.tabhash.offheap;

import static io.tabhash.offheap.KeyForm.utf8;
import static io.tabhash.offheap.TableType.SEEDED;
import static io.tabhash.offheap.bytes.BytesInternals.checkInvariants;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.tabhash.Hashing;
import io.tabhash.TableConfig;
import io.tabhash.offheap.table.Tuned;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.Arrays;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.ExpandableDirectByteBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The forms of a key, the limits of keys and values, and how keys are spread. */
class BytesKeysTest {
  private static final int MIB = 1 << 20;

  /** All keys share a code, so that only the comparison tells them apart. */
  @Test
  void aKeyDiffersFromAnotherInAnyOneByteOrInItsLength() {
    try (BytesMap map = new BytesMap(Tuned.weakened(0, SEEDED))) {
      for (int length = 0; length < 100; length++) {
        byte[] key = new byte[length];
        assertFalse(map.containsKey(key));
        map.putLong(key, length);
        for (int at = 0; at < length; at++) {
          key[at] = 1;
          assertFalse(map.containsKey(key) || map.remove(key));
          key[at] = 0;
        }
      }
      IntStream.range(0, 100).forEach(n -> assertEquals(n, map.getLong(new byte[n], -1)));
    }
  }

  /** A string keeps U+00E9 as one byte, which is not its UTF-8. */
  @ParameterizedTest
  @ValueSource(
      strings = {"\u0080", "\u00E9", "\u0100", "\u07FF\u0800", "\uFFFF", "\uD83D\uDE00", "\0"})
  void textIsItsUtf8WhereverACharacterLies(String special) {
    try (var map = new BytesMap(SEEDED)) {
      for (int length = 0; length < 90; length++) {
        for (int at = 0; at <= length; at++) {
          String key = "a".repeat(at) + special + "b".repeat(length - at);
          map.addAndGet(key, 1);
          assertEquals(2, map.addAndGet(utf8(key), 1));
          assertEquals(3, map.addAndGet(CharBuffer.wrap(key), 1));
          map.remove(key);
        }
      }
      assertThat(map.size()).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"\uD83D", "\uDE00", "\uD83Dx", "\uDE00\uD83D", "\uD83D\uD83D\uDE00"})
  void anUnpairedSurrogateIsRefused(String broken) {
    try (var map = new BytesMap(SEEDED)) {
      map.putLong("a?", 1);
      for (KeyForm form : List.of(KeyForm.STRING, KeyForm.CHARS)) {
        assertThatIllegalArgumentException()
            .isThrownBy(() -> form.putLong(map, "a" + broken, 2))
            .withMessageContaining("unpaired surrogate at index 1");
        assertThatIllegalArgumentException().isThrownBy(() -> form.remove(map, "a" + broken));
      }
      assertThat(map).hasToString("{\"a?\"=0100000000000000}");
    }
  }

  @ParameterizedTest
  @EnumSource
  @Tag("once")
  void aKeyMayHaveOneMebibyte(KeyForm form) {
    try (var map = new BytesMap(SEEDED)) {
      for (String longest : List.of("k".repeat(MIB), "\u00E9".repeat(MIB / 2))) {
        assertThat(form.put(map, longest, new byte[1])).isTrue();
        assertThat(map.get(utf8(longest))).hasSize(1);
        long bytes = map.offHeapBytes();
        assertThatIllegalArgumentException()
            .isThrownBy(() -> form.put(map, longest + "k", new byte[1]))
            .withMessageStartingWith("a key may have 1048576 bytes (1 MiB), but this one has");
        assertThatIllegalArgumentException().isThrownBy(() -> form.get(map, longest + "\u20AC"));
        assertThatIllegalArgumentException().isThrownBy(() -> form.remove(map, longest + longest));
        assertThat(map.offHeapBytes()).isEqualTo(bytes);
      }
      assertThat(map.size()).isEqualTo(2);
    }
  }

  @Test
  @Tag("once")
  @Tag(TableType.TABULATED)
  void aValueMayHave64Mebibytes() {
    byte[] bytes = new byte[64 * MIB + 1];
    IntStream.range(0, 64 * 1024).forEach(i -> bytes[1024 * i + 1] = (byte) (i % 251));
    try (var map = new BytesMap(SEEDED)) {
      map.put("large", new UnsafeBuffer(bytes), 1, 64 * MIB);
      long held = map.offHeapBytes();
      for (String key : List.of("large", "new")) {
        assertThatIllegalArgumentException()
            .isThrownBy(() -> map.put(key, bytes))
            .withMessage("a value may have 67108864 bytes (64 MiB), but this one has 67108865");
      }
      assertThat(Arrays.mismatch(map.get("large"), 0, 64 * MIB, bytes, 1, bytes.length))
          .isEqualTo(-1);
      assertThat(map.offHeapBytes()).isEqualTo(held);
      assertThat(map.size()).isEqualTo(1);
    }
  }

  @Test
  void aRangeOutsideItsBufferIsRefused() {
    var buffer = new ExpandableArrayBuffer(16);
    int[][] ranges = {
      {-1, 4}, {0, -1}, {13, 4}, {17, 0}, {1, Integer.MAX_VALUE}, {Integer.MAX_VALUE, 8}
    };
    try (var map = new BytesMap(SEEDED)) {
      for (int[] range : ranges) {
        assertThatIndexOutOfBoundsException()
            .isThrownBy(() -> map.addAndGet(buffer, range[0], range[1], 1));
        assertThatIndexOutOfBoundsException()
            .isThrownBy(() -> map.put("key", buffer, range[0], range[1]));
      }
      assertThat(map.size()).isZero();
      assertThat(buffer.capacity()).isEqualTo(16);
    }
  }

  @Test
  void aValueThatDoesNotFitItsTargetWritesNothing() {
    byte[] whole = new byte[8];
    var target = new UnsafeBuffer(whole, 2, 4);
    try (var map = new BytesMap(SEEDED)) {
      map.put("key", new byte[] {1, 2, 3});
      for (int offset : new int[] {-1, 2, Integer.MAX_VALUE}) {
        assertThatIndexOutOfBoundsException().isThrownBy(() -> map.get("key", target, offset));
      }
      assertThat(map.get("absent", target, 0)).isEqualTo(-1);
      assertThat(whole).containsOnly(0);
      assertThat(map.get("key", target, 1)).isEqualTo(3);
      assertThat(whole).containsExactly(0, 0, 0, 1, 2, 3, 0, 0);

      MutableDirectBuffer growing = new ExpandableDirectByteBuffer(2);
      assertThat(map.get("key", growing, 1000)).isEqualTo(3);
      assertThat(growing.getByte(1002)).isEqualTo((byte) 3);
    }
  }

  @Test
  void textThatLooksAnotherKeyUpKeepsItsOwn() {
    try (var map = new BytesMap(SEEDED)) {
      var key =
          new CharSequence() {
            @Override
            public int length() {
              return 5;
            }

            @Override
            public char charAt(int index) {
              return (char) ('0' + map.addAndGet(CharBuffer.wrap("calls"), 1));
            }

            @Override
            public CharSequence subSequence(int start, int end) {
              throw new UnsupportedOperationException();
            }

            @Override
            public String toString() {
              return "five digits";
            }
          };
      map.putLong(key, 7);
      assertThat(map.getLong("12345", 0)).isEqualTo(7);
    }
  }

  /**
   * As when a reader of a broadcast buffer is lapped. The key is garbage, but the map stays whole.
   */
  @Test
  @Tag("once")
  @Tag(TableType.TABULATED)
  void aKeyThatChangesWhileItIsAddedHarmsNothing() {
    var shared = new UnsafeBuffer(ByteBuffer.allocateDirect(40));
    var done = new AtomicBoolean();
    try (var map = new BytesMap(SEEDED)) {
      Racers.run(
          2,
          thread -> {
            for (int i = 0; thread == 0 && !done.get(); i++) {
              shared.putIntVolatile(4 * (i % 3), i % 5);
            }
            try {
              for (int i = 0; thread == 1 && i < 30_000; i++) {
                addOrRemove(map, shared, i);
              }
            } finally {
              done.set(true);
            }
          });
      checkInvariants(map);
    }
  }

  private static void addOrRemove(BytesMap map, UnsafeBuffer key, int step) {
    try {
      map.put(key, 0, 8 + step % 30, new byte[step % 20]);
    } catch (ConcurrentModificationException torn) {
      assertThat(torn).hasMessageContaining("the key's bytes changed");
    }
    map.sweep(4, entry -> true);
  }

  static Stream<Named<IntFunction<String>>> shapes() {
    return Stream.of(
        Named.of("counting", Integer::toString),
        Named.of("a long prefix", i -> "eu-west/cluster-7/".repeat(12) + i),
        Named.of("UUIDs that count", i -> new UUID(1, i).toString()),
        Named.of(
            "one String.hashCode",
            i -> Integer.toBinaryString(i + (1 << 15)).replace("0", "Aa").replace("1", "BB")));
  }

  @ParameterizedTest
  @MethodSource("shapes")
  @Tag("once")
  @Tag(TableType.TABULATED)
  void structuredKeysProbeLikeRandomOnes(IntFunction<String> key) {
    try (var map = new BytesMap(SEEDED.expectedSize(23_500))) {
      IntStream.range(0, 23_500).forEach(i -> map.putLong(key.apply(i), i));
      assertThat(map.size()).isEqualTo(23_500);
      assertThat(map.stats().meanProbeLines()).isLessThan(1.35);
      assertThat(map.stats().reseeds()).isZero();
    }
  }

  /** The reduction passes the keys' structure on, so that some multipliers bunch them. */
  @Test
  @Tag("once")
  @Tag(TableType.TABULATED)
  void anAdaptiveMapMovesToTabulationIfItMustAndKeepsEveryEntry() {
    int moved = 0;
    for (int seed = 0; seed < 40; seed++) {
      try (var map = new BytesMap(SEEDED.seed(seed).hashing(Hashing.ADAPTIVE))) {
        IntStream.range(0, 2900).forEach(i -> map.putLong("key " + i, i));
        IntStream.range(0, 2900).forEach(i -> assertEquals(i, map.getLong("key " + i, -1)));
        assertThat(map.stats().meanProbeLines()).isLessThan(2);
        moved += map.stats().hashing() == Hashing.TABULATION ? 1 : 0;
      }
    }
    assertThat(moved).isBetween(1, 39);
  }

  @Test
  @Tag(TableType.TABULATED)
  void aSeedPinsTheIterationOrder() {
    assertThat(order(SEEDED)).isEqualTo(522236756);
    assertThat(Stream.of(SEEDED.seed(43), TableConfig.defaults(), TableConfig.defaults(), SEEDED))
        .map(BytesKeysTest::order)
        .doesNotHaveDuplicates();
  }

  private static int order(TableConfig config) {
    try (var map = new BytesMap(config)) {
      IntStream.range(0, 400)
          .forEach(i -> map.putLong(Integer.toString(i * i).repeat(400).substring(0, i), i));
      var order = new StringBuilder();
      map.forEach(entry -> order.append(entry.longValue()).append(' '));
      return order.toString().hashCode();
    }
  }
}
