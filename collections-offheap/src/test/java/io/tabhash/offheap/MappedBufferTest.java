package io.tabhash.offheap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.tabhash.TableConfig;
import io.tabhash.TableFullException;
import io.tabhash.offheap.mapped.MappedInternals;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.agrona.BufferUtil;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A mapped map in a caller's buffer. */
@Tag(TableType.TABULATED)
class MappedBufferTest {
  private static final TableConfig SEEDED = TableConfig.defaults().seed(1);

  /** {@return zeros that start so far into a cache line} */
  private static UnsafeBuffer zeros(int bytes, int misalignment) {
    return new UnsafeBuffer(BufferUtil.allocateDirectAligned(bytes + 64, 64), misalignment, bytes);
  }

  /** Vectors serve the first two. */
  @ParameterizedTest
  @ValueSource(ints = {0, 32, 8, 48})
  void itAgreesWithAHashMapAtAnyAlignmentAndAfterAMove(int misalignment) {
    UnsafeBuffer buffer = zeros(LongLongMappedMap.bytesFor(190), misalignment);
    var random = new SplittableRandom(misalignment);
    Map<Long, Long> model = new HashMap<>();
    try (var writer = LongLongMappedMap.wrap(buffer, SEEDED.missingValue(-1));
        var reader = LongLongMappedMap.wrapReadOnly(buffer)) {
      for (long step = 0; step < 4000; step++) {
        long key = random.nextLong(190);
        assertEquals(model.getOrDefault(key, -1L), reader.get(key));
        assertEquals(
            model.getOrDefault(key, -1L),
            step % 8 == 0 ? writer.remove(key) : writer.put(key, step));
        var unused = step % 8 == 0 ? model.remove(key) : model.put(key, step);
      }
      assertThat(MappedInternals.checkedKeys(writer)).isEqualTo(model.keySet());
      assertThat(reader.asMap()).isEqualTo(model);
    }
    UnsafeBuffer elsewhere = zeros(buffer.capacity() + 1000, 16);
    elsewhere.putBytes(0, buffer, 0, buffer.capacity());
    try (var again = LongLongMappedMap.wrap(elsewhere, TableConfig.defaults())) {
      assertThat(again.asMap()).isEqualTo(model);
      assertThat(again.missingValue()).isEqualTo(-1);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 12, 13, 384, 385})
  void bytesForHoldsSoManyKeysOfOneCodeAndNeverGrows(int entries) {
    UnsafeBuffer buffer = zeros(LongLongMappedMap.bytesFor(entries), 0);
    try (var map = LongLongMappedMap.wrap(buffer, SEEDED.loadFactor(0.1))) {
      assertThat(map.capacity()).isBetween(entries, Math.max(12, 2 * entries));
      long[] crowd = MappedInternals.fullCollisions(map, map.capacity());
      map.putAll(crowd, crowd);
      assertThatThrownBy(() -> map.put(5, 5))
          .isInstanceOf(TableFullException.class)
          .hasMessage("the buffer is full: it has room for %s entries", crowd.length);
      assertThrows(TableFullException.class, () -> map.ensureCapacity(crowd.length + 1));
      assertThat(map.removeAll(crowd)).isEqualTo(crowd.length);
    }
  }

  @Test
  void bytesForHasLimits() {
    assertThat(LongLongMappedMap.bytesFor(50_331_648)).isBetween(1 << 30, (1 << 30) + 8192);
    for (int entries : new int[] {-1, 50_331_649}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> LongLongMappedMap.bytesFor(entries))
          .withMessageContaining("from 0 to 50331648");
    }
  }

  @Test
  void anUnfitBufferIsRefusedAndLeftAlone() {
    int bytes = LongLongMappedMap.bytesFor(100);
    assertRefused(new UnsafeBuffer(new byte[bytes]), SEEDED, "lies on the heap");
    assertRefused(zeros(bytes, 4), SEEDED, "no multiple of 8");
    assertRefused(zeros(100, 0), SEEDED, "the smallest map takes");
    assertRefused(zeros(bytes, 0), SEEDED.expectedSize(1000), "too few for an expectedSize");
    assertRefused(
        new UnsafeBuffer(ByteBuffer.allocateDirect(bytes).asReadOnlyBuffer()), SEEDED, "read-only");
    UnsafeBuffer used = zeros(bytes, 0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LongLongMappedMap.wrapReadOnly(used))
        .withMessageContaining("no map yet");
    used.putByte(bytes - 1, (byte) 1);
    assertRefused(used, SEEDED, "is not all zeros");
    used.putByte(0, (byte) 1);
    assertRefused(used, SEEDED, "not a tabhash");

    UnsafeBuffer whole = zeros(bytes, 0);
    LongLongMappedMap.wrap(whole, SEEDED).close();
    assertRefused(new UnsafeBuffer(whole, 0, bytes - 8), SEEDED, "is truncated");
  }

  private static void assertRefused(UnsafeBuffer buffer, TableConfig config, String cause) {
    byte[] before = new byte[buffer.capacity()];
    buffer.getBytes(0, before);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LongLongMappedMap.wrap(buffer, config))
        .withMessageContaining(cause);
    assertEquals(0, buffer.compareTo(new UnsafeBuffer(before)));
  }
}
