package io.tabhash.offheap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.tabhash.offheap.DamagedFileTest.Format;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("once")
@Tag(TableType.TABULATED)
class DamagedStreamTest {
  private static final int ENTRIES = 16;
  private static final int HEADER_BYTES = 36;

  private static IOException refusal(Format format, InputStream in) {
    long before = OffHeap.liveBytes();
    IOException refusal =
        assertThrows(
            IOException.class,
            () -> {
              switch (format) {
                case MAP -> LongIntLinearMap.readFrom(in).close();
                case SET -> IntCuckooSet.readFrom(in).close();
                case BYTES -> BytesMap.readFrom(in).close();
                default -> LongRecordMap.readFrom(in).close();
              }
            });
    assertThat(OffHeap.liveBytes()).as("after %s", refusal).isLessThanOrEqualTo(before);
    return refusal;
  }

  private static IOException refusal(Format format, byte[] bytes) {
    return refusal(format, new ByteArrayInputStream(bytes));
  }

  @ParameterizedTest
  @EnumSource(names = {"MAP", "SET", "RECORDS", "BYTES"})
  void cutShortAtEveryOffset(Format format) throws IOException {
    byte[] bytes = format.bytes();
    for (int length = 0; length < bytes.length; length++) {
      assertThat(refusal(format, Arrays.copyOf(bytes, length)))
          .isInstanceOf(EOFException.class)
          .hasMessage(
              length == 0
                  ? "the stream is empty"
                  : "the stream is truncated: it ends after " + length + " bytes");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MAP", "SET", "RECORDS", "BYTES"})
  void aBitFlippedInEveryByte(Format format) throws IOException {
    for (int at = 0; at < format.bytes().length; at++) {
      byte[] bytes = format.bytes();
      bytes[at] ^= (byte) (1 << (at % 7));
      assertThat(refusal(format, bytes))
          .hasMessageContaining(at < 8 ? "magic number" : at < 10 ? "version" : "is damaged");
    }
    assertThat(refusal(format, Format.DICTIONARY.bytes())).hasMessageContaining("a dictionary");
  }

  @ParameterizedTest
  @EnumSource(names = {"MAP", "SET", "RECORDS", "BYTES"})
  void memoryFollowsTheBytesThatComeAndNotTheClaim(Format format) throws IOException {
    byte[] header = format.forge(bytes -> bytes.putLong(ENTRIES, 2_000_000_000));
    for (int length : new int[] {100, 100_000, 3_000_000}) {
      long before = OffHeap.liveBytes();
      var most = new AtomicLong();
      var in =
          new ByteArrayInputStream(Arrays.copyOf(header, length)) {
            @Override
            public synchronized int read(byte[] into, int from, int count) {
              most.accumulateAndGet(OffHeap.liveBytes() - before, Math::max);
              return super.read(into, from, count);
            }
          };

      assertThat(refusal(format, in))
          .isInstanceOf(EOFException.class)
          .hasMessageContaining("claims 2000000000 entries")
          .hasMessageEndingWith("but it has " + length);
      assertThat(most.get()).isLessThan(2L * length + 70_000);
    }
  }

  @Test
  void aLongStreamThatEndsOrFailsAnywhereLeaksNothing() throws IOException {
    byte[] bytes;
    TableType type = TableType.LONG_INT_LINEAR_MAP;
    try (Subject map = type.filledWith(type.randomKeys(60_000))) {
      bytes = Snapshots.bytesOf(map.table);
    }
    var reset = new IOException("connection reset");
    var random = new SplittableRandom(1);
    for (int at = HEADER_BYTES; at < bytes.length; at += random.nextInt(60_000)) {
      assertThat(refusal(Format.MAP, Arrays.copyOf(bytes, at)))
          .hasMessageContainingAll("is truncated", " " + at);
      var start = new ByteArrayInputStream(bytes, 0, at);
      assertThat(refusal(Format.MAP, new SequenceInputStream(start, failing(reset))))
          .isSameAs(reset);
    }
    System.arraycopy(bytes, HEADER_BYTES, bytes, HEADER_BYTES + 12, 12);
    assertThat(refusal(Format.MAP, bytes)).hasMessageContaining("holds a key twice");
  }

  @SuppressWarnings("InputStreamSlowMultibyteRead")
  private static InputStream failing(IOException failure) {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        throw failure;
      }
    };
  }
}
