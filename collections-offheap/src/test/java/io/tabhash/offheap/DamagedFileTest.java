package io.tabhash.offheap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tabhash.TableConfig;
import io.tabhash.offheap.dictionary.DictionaryFormat;
import io.tabhash.offheap.raw.Audit;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("once")
@Tag(TableType.TABULATED)
class DamagedFileTest {
  private static final int VERSION = 8;
  private static final int CONTENT = 10;
  private static final int VALUE_BYTES = 12;
  private static final int ENTRIES = 16;
  private static final int MISSING = 24;
  private static final int HEADER_CHECKSUM = 32;
  private static final int BODY = 36;

  private interface Reader {
    void read(Path file) throws IOException;
  }

  @SuppressWarnings("ImmutableEnumChecker") // the readers have no state
  enum Format {
    MAP("long-int-map", file -> LongIntLinearMap.readFrom(file).close()),
    SET("int-set", file -> IntCuckooSet.readFrom(file).close()),
    RECORDS("records", file -> LongRecordMap.readFrom(file).close()),
    BYTES("bytes", file -> BytesMap.readFrom(file).close()),
    DICTIONARY("dictionary", file -> LongLongDictionary.open(file).verify());

    private final String sample;
    private final Reader reader;

    Format(String sample, Reader reader) {
      this.sample = sample;
      this.reader = reader;
    }

    byte[] bytes() throws IOException {
      return Snapshots.sample(sample);
    }

    /** {@return the sample after an edit, with checksums that match again} */
    byte[] forge(Consumer<ByteBuffer> edit) throws IOException {
      byte[] bytes = bytes();
      ByteBuffer view = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
      edit.accept(view);
      int last = bytes.length - 4;
      int[] checksums =
          this == DICTIONARY
              ? new int[] {HEADER_CHECKSUM, DictionaryFormat.LINES - 4, last}
              : new int[] {HEADER_CHECKSUM, last};
      var checksum = new CRC32C();
      int from = 0;
      for (int at : checksums) {
        checksum.update(bytes, from, at - from);
        view.putInt(at, (int) checksum.getValue());
        from = at + 4;
      }
      return bytes;
    }
  }

  private Path file;

  @BeforeEach
  void nameTheFile(@TempDir Path folder) {
    file = folder.resolve("damaged");
  }

  private String refusal(Format format) {
    try {
      format.reader.read(file);
    } catch (IOException e) {
      assertThat(e.getMessage()).startsWith(file.toString());
      return e.getMessage();
    }
    throw new AssertionError("the file was accepted");
  }

  private String refusal(Format format, byte[] bytes) throws IOException {
    Files.write(file, bytes);
    return refusal(format);
  }

  private FileChannel editable(Format format) throws IOException {
    return FileChannel.open(Files.write(file, format.bytes()), StandardOpenOption.WRITE);
  }

  @ParameterizedTest
  @EnumSource
  void cutShortAtEveryOffset(Format format) throws IOException {
    try (FileChannel channel = editable(format)) {
      for (long length = channel.size() - 1; length >= 0; length--) {
        channel.truncate(length);
        assertThat(refusal(format)).contains(length == 0 ? "is empty" : "is truncated");
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aBitFlippedInEveryByte(Format format) throws IOException {
    byte[] bytes = format.bytes();
    try (FileChannel channel = editable(format)) {
      for (int at = 0; at < bytes.length; at++) {
        channel.write(ByteBuffer.wrap(new byte[] {(byte) (bytes[at] ^ (1 << (at % 7)))}), at);
        String cause = at < VERSION ? "magic number" : at < CONTENT ? "version" : "is damaged";
        assertThat(refusal(format)).contains(cause);
        channel.write(ByteBuffer.wrap(bytes, at, 1), at);
      }
    }
    format.reader.read(file);
  }

  @ParameterizedTest
  @EnumSource
  void namesWhatIsWrong(Format format) throws IOException {
    assertThat(refusal(format, "1,2\n".getBytes(UTF_8))).contains("not a tabhash");
    assertThat(refusal(format, format.forge(b -> b.put(VERSION, (byte) 2))))
        .endsWith("has format version 2, but this release reads version 1");
    assertThat(refusal(format, format.forge(b -> b.put(CONTENT, (byte) 99))))
        .contains("unknown type");
    assertThat(refusal(format, Arrays.copyOf(format.bytes(), format.bytes().length + 1)))
        .contains("is too long");
    assertThat(refusal(format, (format == Format.MAP ? Format.SET : Format.MAP).bytes()))
        .contains(
            "wrong type: it holds a "
                + (format == Format.MAP ? "set of int" : "map from long to int"));

    Files.delete(file);
    assertThatThrownBy(() -> format.reader.read(file)).isInstanceOf(NoSuchFileException.class);
    Files.createDirectory(file);
    assertThat(refusal(format)).contains("not a regular file");
  }

  @ParameterizedTest
  @EnumSource
  void aClaimOfBillionsIsRefusedBeforeAnyAllocation(Format format) throws IOException {
    long allocations = Audit.allocations();
    for (long entries : new long[] {2_000_000_000, 20 + (1L << 32), 20 + (1L << 62), -1}) {
      byte[] forged = format.forge(b -> b.putLong(ENTRIES, entries));

      assertThat(refusal(format, forged)).contains("claims " + Long.toUnsignedString(entries));
      assertThat(refusal(format, Arrays.copyOf(forged, 100))).containsAnyOf("claims", "truncated");
    }
    assertThat(Audit.allocations()).isEqualTo(allocations);
  }

  @ParameterizedTest
  @EnumSource(names = {"MAP", "SET", "RECORDS"})
  void aFailedReadFreesItsTable(Format format) throws IOException {
    byte[] flipped = format.bytes();
    flipped[flipped.length - 1] ^= 1;
    int entryBytes = (flipped.length - BODY - 4) / 20;
    byte[] repeated =
        format.forge(b -> b.put(BODY + entryBytes, b.slice(BODY, entryBytes), 0, entryBytes));
    long before = OffHeap.liveBytes();

    assertThat(refusal(format, flipped)).contains("checksum of its entries");
    assertThat(refusal(format, repeated)).contains("holds a key twice");
    assertThat(OffHeap.liveBytes()).isLessThanOrEqualTo(before);
  }

  @Test
  void aReadWithoutMemoryLeaksNothing() throws IOException {
    Files.write(file, Format.RECORDS.bytes());
    long before = OffHeap.liveBytes();
    Audit.failAllocationsAbove(10_000);
    try {
      assertThatThrownBy(
              () -> LongRecordMap.readFrom(file, TableConfig.defaults().expectedSize(5000)))
          .isInstanceOf(OutOfMemoryError.class);
    } finally {
      Audit.failAllocationsAbove(Long.MAX_VALUE);
    }
    assertThat(OffHeap.liveBytes()).isLessThanOrEqualTo(before);
  }

  @Test
  void refusesFieldsThatNoWriterWrites() throws IOException {
    assertThat(refusal(Format.MAP, Format.MAP.forge(b -> b.putLong(MISSING, 1L << 40))))
        .contains("missing value");
    byte[] huge = Format.RECORDS.forge(b -> b.putLong(ENTRIES, 0).putInt(VALUE_BYTES, 1 << 30));
    assertThat(refusal(Format.RECORDS, Arrays.copyOf(huge, BODY + 4))).contains("more than 1 MiB");
    for (int buckets : new int[] {0, -1, 1, 4, 3 + (1 << 25), Integer.MAX_VALUE}) {
      assertThat(refusal(Format.DICTIONARY, Format.DICTIONARY.forge(b -> b.putInt(BODY, buckets))))
          .contains("claims");
    }
  }

  @Test
  void noContentLeadsALookupOutsideTheMapping() throws IOException {
    var random = new SplittableRandom(1);
    long[] keys = random.longs(500).toArray();
    for (long word : new long[] {0, -1, Long.MIN_VALUE, random.nextLong()}) {
      Consumer<ByteBuffer> overwrite =
          b -> {
            b.putLong(BODY + 4, word);
            for (int at = BODY + 24; at + 8 <= b.limit(); at += 4) {
              b.putInt(at, (int) (word >> (8 * at)));
            }
          };
      Files.write(file, Format.DICTIONARY.forge(overwrite));
      LongLongDictionary forged = LongLongDictionary.open(file);

      long[] values = new long[keys.length];
      forged.getAll(keys, values); // the checked mode throws at an offset past the file
      assertThat(LongStream.of(keys).map(forged::get).toArray()).isEqualTo(values);
    }
  }

  @Test
  void openSkipsTheEntriesAndNoCopyHidesTheirDamage() throws IOException {
    byte[] bytes = Format.DICTIONARY.bytes();
    bytes[DictionaryFormat.LINES] ^= 1;
    LongLongDictionary damaged = LongLongDictionary.open(Files.write(file, bytes));
    Path copy = file.resolveSibling("copy");

    assertThatIOException().isThrownBy(damaged::verify).withMessageContaining("checksum");
    assertThatIOException().isThrownBy(() -> damaged.writeTo(copy));
    assertThat(copy).doesNotExist();
  }

  @Test
  void verifyNoticesAnotherSoundFileWrittenInPlace() throws IOException {
    try (FileChannel channel = editable(Format.DICTIONARY)) {
      LongLongDictionary opened = LongLongDictionary.open(file);
      channel.write(ByteBuffer.wrap(Format.DICTIONARY.forge(b -> b.putLong(BODY + 4, 1))));

      LongLongDictionary.open(file).verify();
      assertThatIOException().isThrownBy(opened::verify);
    }
  }
}
