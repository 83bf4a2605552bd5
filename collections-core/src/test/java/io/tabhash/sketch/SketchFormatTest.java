package io.tabhash.sketch;

import static io.tabhash.sketch.Sketches.bottomK;
import static io.tabhash.sketch.Sketches.minHash;
import static io.tabhash.sketch.Sketches.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("once")
class SketchFormatTest {
  @Test
  void theFilesOfVersionOneAreReadAndWrittenForGood() throws IOException {
    var bottomK = bottomK(16, 42, range(0, 1000));
    assertThat(BottomKSketch.fromBytes(resource("bottom-k-v1.bin"))).isEqualTo(bottomK);
    assertThat(bottomK.toBytes()).isEqualTo(resource("bottom-k-v1.bin"));
    var minHash = minHash(16, 42, range(0, 1000));
    assertThat(MinHashSketch.fromBytes(resource("min-hash-v1.bin"))).isEqualTo(minHash);
    assertThat(minHash.toBytes()).isEqualTo(resource("min-hash-v1.bin"));
  }

  @ParameterizedTest
  @EnumSource(HashFamily.class)
  void aCopyGoesOnAsTheOriginalDoes(HashFamily family) {
    for (int size : new int[] {0, 1, 15, 16, 17, 500}) {
      var bottomK = new BottomKSketch(16, -3, family);
      var minHash = new MinHashSketch(16, -3, family);
      bottomK.addAll(range(0, size));
      minHash.addAll(range(0, size));
      var bottomKCopy = BottomKSketch.fromBytes(bottomK.toBytes());
      assertThat(MinHashSketch.fromBytes(minHash.toBytes())).isEqualTo(minHash);
      assertThat(bottomKCopy.estimateCount()).isEqualTo(bottomK.estimateCount());
      bottomK.addAll(range(-300, 3));
      bottomKCopy.addAll(range(-300, 3));
      assertThat(bottomKCopy).isEqualTo(bottomK);
    }
  }

  @ParameterizedTest
  @EnumSource(SketchFormat.class)
  void everyCutAndEveryFlippedBitIsRefused(SketchFormat format) {
    byte[] good = sample(format);
    for (int length = 0; length < good.length; length++) {
      assertRefused(format, Arrays.copyOf(good, length), length < 28 ? "cut short" : "claims");
    }
    assertRefused(format, Arrays.copyOf(good, good.length + 1), "claims");
    for (int bit = 0; bit < 8 * good.length; bit++) {
      byte[] damaged = good.clone();
      damaged[bit / 8] ^= (byte) (1 << (bit % 8));
      assertRefused(format, damaged, bit >= 8 * 16 ? "checksum" : "cannot read");
    }
  }

  @ParameterizedTest
  @EnumSource(SketchFormat.class)
  void aGoodChecksumDoesNotExcuseBadContents(SketchFormat format) {
    assertRefused(format, forged(format, b -> b.putInt(0, 0)), "do not begin with");
    assertRefused(format, forged(format, b -> b.putShort(4, (short) 2)), "version 2");
    assertRefused(format, forged(format, b -> b.putShort(6, (short) 3)), "family 3");
    assertRefused(format, forged(format, b -> b.putInt(8, 2_000_000_000)), "k must be");
    assertRefused(format, forged(format, b -> b.putInt(8, 0)), "k must be");
    assertRefused(format, forged(format, b -> b.putInt(8, 3)), "too many");
    assertRefused(format, forged(format, b -> b.putInt(12, 2_000_000_000)), "claims 16000000028");
    assertRefused(format, forged(format, b -> b.putInt(12, b.getInt(12) + (1 << 29))), "claims");
    assertRefused(format, forged(format, b -> b.putLong(32, b.getLong(24))), "out of order");
  }

  @Test
  void aMinimumMustBeARank() {
    var format = SketchFormat.MIN_HASH;
    assertRefused(format, forged(format, b -> b.putLong(24, -1)), "out of range");
    assertRefused(format, forged(format, b -> b.putLong(b.limit() - 12, 1L << 62)), "out of range");
  }

  @Test
  void theOtherSketchIsNamed() {
    assertRefused(SketchFormat.BOTTOM_K, sample(SketchFormat.MIN_HASH), "hold a MinHashSketch");
    assertRefused(SketchFormat.MIN_HASH, sample(SketchFormat.BOTTOM_K), "hold a BottomKSketch");
  }

  private static byte[] sample(SketchFormat format) {
    return format == SketchFormat.BOTTOM_K
        ? bottomK(8, 1, range(0, 100)).toBytes()
        : minHash(8, 1, range(0, 100)).toBytes();
  }

  private static byte[] forged(SketchFormat format, Consumer<ByteBuffer> change) {
    byte[] bytes = sample(format);
    var view = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    change.accept(view);
    var crc = new CRC32C();
    crc.update(bytes, 0, bytes.length - 4);
    view.putInt(bytes.length - 4, (int) crc.getValue());
    return bytes;
  }

  private static void assertRefused(SketchFormat format, byte[] bytes, String cause) {
    Consumer<byte[]> read =
        format == SketchFormat.BOTTOM_K ? BottomKSketch::fromBytes : MinHashSketch::fromBytes;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read.accept(bytes))
        .withMessageContaining(cause);
  }

  private static byte[] resource(String name) throws IOException {
    try (InputStream in = SketchFormatTest.class.getResourceAsStream(name)) {
      return in.readAllBytes();
    }
  }
}
