package io.tabhash.offheap;

import static io.tabhash.offheap.TableType.SEEDED;
import static io.tabhash.offheap.bytes.BytesInternals.checkInvariants;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.tabhash.TableFullException;
import io.tabhash.offheap.DamagedFileTest.Format;
import io.tabhash.offheap.table.Tuned;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ConcurrentModificationException;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is particular to entries of any length. The tests of damaged files cover the rest. */
@Tag("once")
class BytesSnapshotTest {
  private static final int PAYLOAD = 24;
  private static final int FIRST_ENTRY = 36;

  /** Its lengths and entries straddle the reader's chunks at many offsets. */
  private static BytesMap varied(int bits) {
    var random = new SplittableRandom(1);
    BytesMap map = new BytesMap(Tuned.weakened(bits, SEEDED));
    for (int i = 0; i < 20_000; i++) {
      byte[] key = new byte[i == 5 ? 1 << 20 : random.nextInt(20)];
      byte[] value = new byte[i % 5000 == 1 ? 200_000 : random.nextInt(20)];
      random.nextBytes(key);
      random.nextBytes(value);
      map.put(key, value);
    }
    return map;
  }

  @Test
  void aFileAndAStreamHoldTheSameEntries(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("symbols");
    var out = new ByteArrayOutputStream();
    try (BytesMap map = varied(14);
        var empty = new BytesMap()) {
      map.writeTo(file);
      map.writeTo(out);
      assertThat(Files.readAllBytes(file)).isEqualTo(out.toByteArray());
      empty.writeTo(out);
      out.write(42);

      var in = new ByteArrayInputStream(out.toByteArray());
      try (BytesMap fromFile = BytesMap.readFrom(file);
          BytesMap first = BytesMap.readFrom(in);
          BytesMap second = BytesMap.readFrom(in)) {
        assertThat(map).isEqualTo(fromFile).isEqualTo(first);
        assertThat(second).isEqualTo(empty);
        assertThat(in.readAllBytes()).containsExactly(42);
        assertThat(fromFile.stats().resizes()).isZero();
        checkInvariants(fromFile);
      }
      assertThrows(TableFullException.class, () -> BytesMap.readFrom(file, SEEDED.maxSize(100)));
      assertThatIOException()
          .isThrownBy(() -> LongRecordMap.readFrom(file))
          .withMessageEndingWith("it holds a map of byte strings, not a record map");
    }
  }

  @Test
  void aStreamThatChangesTheMapEndsTheWriting() {
    for (int nth = 3; nth < 30; nth += 8) {
      BytesMap map = varied(64);
      int at = nth;
      assertThrows(
          ConcurrentModificationException.class,
          () -> map.writeTo(StreamTest.at(at, () -> map.put(new byte[0], new byte[100]))));
      assertThrows(IllegalStateException.class, () -> map.writeTo(StreamTest.at(at, map::close)));
    }
  }

  @Test
  void lengthsThatNoWriterWritesAreRefusedAndLeakNothing() throws IOException {
    long before = OffHeap.liveBytes();
    assertRefused(b -> b.putInt(FIRST_ENTRY, -1), "claims a key of 4294967295 bytes");
    assertRefused(b -> b.putInt(FIRST_ENTRY + 4, 64 << 20), "and a value of 67108864");
    assertRefused(b -> b.putLong(PAYLOAD, -1), "20 entries cannot have 18446744073709551615 bytes");
    assertRefused(b -> b.putLong(PAYLOAD, 1L << 30), "is truncated");
    assertRefused(
        b -> b.putLong(PAYLOAD, b.getLong(PAYLOAD) + 1), "shorter than its header claims");
    assertRefused(b -> b.put(b.limit() - 14, (byte) '8'), "holds a key twice");
    assertThat(OffHeap.liveBytes()).isLessThanOrEqualTo(before);
  }

  private static void assertRefused(Consumer<ByteBuffer> edit, String cause) throws IOException {
    var in = new ByteArrayInputStream(Format.BYTES.forge(edit));
    assertThatIOException().isThrownBy(() -> BytesMap.readFrom(in)).withMessageContaining(cause);
  }
}
