package io.tabhash.bench.fuzz;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tabhash.LongLongMap;
import io.tabhash.OffHeapTable;
import io.tabhash.TableConfig;
import io.tabhash.TableFullException;
import io.tabhash.offheap.LongLongMappedMap;
import io.tabhash.offheap.LongRecordMappedMap;
import io.tabhash.offheap.table.Context;
import io.tabhash.offheap.table.Tuning;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.zip.CRC32C;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Damages a sound mapped map, opens it in each way, and uses whatever opens. A map is too long to
 * be an input, so an input is a list of edits, each of three bytes for the place and one for the
 * value.
 */
final class MappedMaps {
  private static final int EDIT_BYTES = 4;
  private static final int KEYS = 100;
  private static final int BUFFER_KEYS = 90;
  private static final TableConfig CONFIG = TableConfig.defaults().seed(1);

  private static final TableConfig SMALL_SEGMENTS = Context.tuned(CONFIG, new Tuning(1, 1, 4, -1));

  /** The header and the state, where a byte does most harm. */
  private static final int FIRST_BYTES = 1024;

  private static final Map<Kind, byte[]> SOUND = new EnumMap<>(Kind.class);

  enum Kind {
    LONGS,
    RECORDS,
    BUFFER
  }

  private interface Opener {
    OffHeapTable open() throws IOException;
  }

  private MappedMaps() {}

  /** The variant picks the kind, and whether the checksums are repaired and the end is cut off. */
  static void read(byte[] edits, int variant, Path file) throws IOException {
    Kind kind = Kind.values()[variant % 3];
    if (!SOUND.containsKey(kind)) {
      SOUND.put(kind, sound(kind, file));
    }
    byte[] bytes = edited(SOUND.get(kind).clone(), edits);
    if ((variant & 4) == 0) {
      repair(bytes, kind);
    }
    bytes = variant < 224 ? bytes : Arrays.copyOf(bytes, bytes.length * (variant - 224) / 32);
    if (kind == Kind.BUFFER) {
      var buffer = new UnsafeBuffer(ByteBuffer.allocateDirect(bytes.length).put(0, bytes));
      use(() -> LongLongMappedMap.wrapReadOnly(buffer), false);
      use(() -> LongLongMappedMap.wrap(buffer, CONFIG), true);
      return;
    }
    Files.write(file, bytes);
    boolean longs = kind == Kind.LONGS;
    use(() -> longs ? LongLongMappedMap.salvage(file) : LongRecordMappedMap.salvage(file), false);
    use(
        () -> longs ? LongLongMappedMap.openReadOnly(file) : LongRecordMappedMap.openReadOnly(file),
        false);
    use(() -> longs ? LongLongMappedMap.open(file) : LongRecordMappedMap.open(file, 8), true);
  }

  private static byte[] sound(Kind kind, Path file) throws IOException {
    Files.deleteIfExists(file);
    if (kind == Kind.BUFFER) {
      var memory = ByteBuffer.allocateDirect(LongLongMappedMap.bytesFor(BUFFER_KEYS));
      try (var map = LongLongMappedMap.wrap(new UnsafeBuffer(memory), CONFIG)) {
        LongStream.range(0, BUFFER_KEYS).forEach(key -> map.put(key, key));
      }
      byte[] bytes = new byte[memory.capacity()];
      memory.get(0, bytes);
      return bytes;
    }
    if (kind == Kind.LONGS) {
      try (var map = LongLongMappedMap.open(file, SMALL_SEGMENTS)) {
        LongStream.range(0, KEYS).forEach(key -> map.put(key, key));
      }
    } else {
      try (var map = LongRecordMappedMap.open(file, 8, SMALL_SEGMENTS)) {
        LongStream.range(0, KEYS).forEach(key -> map.addLong(key, 0, key));
      }
    }
    return Files.readAllBytes(file);
  }

  private static byte[] edited(byte[] bytes, byte[] edits) {
    for (var rest = ByteBuffer.wrap(edits); rest.remaining() >= EDIT_BYTES; ) {
      int edit = rest.getInt();
      bytes[(edit >>> 9) % ((edit & 256) == 0 ? FIRST_BYTES : bytes.length)] = (byte) edit;
    }
    return bytes;
  }

  /** Follows docs/file-formats.md. */
  private static void repair(byte[] bytes, Kind kind) {
    ByteBuffer view = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    view.putInt(32, checksum(bytes, 0, 32));
    view.putInt(36, checksum(bytes, 40, 64, 1536, 5632));
    if (kind != Kind.BUFFER) {
      view.putInt(68, checksum(bytes, 128, 1024));
    }
  }

  private static int checksum(byte[] bytes, int... bounds) {
    var checksum = new CRC32C();
    for (int i = 0; i < bounds.length; i += 2) {
      checksum.update(bytes, bounds[i], bounds[i + 1] - bounds[i]);
    }
    return (int) checksum.getValue();
  }

  private static void use(Opener opener, boolean writes) {
    OffHeapTable table;
    try {
      table = opener.open();
    } catch (IOException | IllegalArgumentException refusal) {
      assertTrue(refusal.getMessage().matches("(input|the buffer) .*"), refusal.getMessage());
      return;
    }
    try (table) {
      assertTrue(table.size() >= 0 && table.stats().maxProbeLines() >= 0);
      if (table instanceof LongLongMap longs) {
        useLongs(longs, writes);
      } else if (table instanceof LongRecordMappedMap records) {
        useRecords(records, writes);
      }
      if (writes) {
        table.clear();
      }
    } catch (TableFullException full) {
      assertTrue(writes);
    } catch (IllegalStateException noticed) {
      assertTrue(noticed.getMessage().contains("is damaged"), noticed.getMessage());
    }
  }

  private static void useLongs(LongLongMap map, boolean writes) {
    long[] keys = LongStream.concat(map.keys(), LongStream.range(-5, 5)).toArray();
    map.getAll(keys, new long[keys.length]);
    if (writes) {
      map.sweep(100, (key, value) -> key % 2 == 0);
      LongStream.range(0, 10).forEach(map::remove);
      LongStream.range(-KEYS, 1).forEach(key -> map.addAndGet(key, 1));
    }
  }

  private static void useRecords(LongRecordMappedMap map, boolean writes) {
    byte[] record = new byte[map.recordBytes()];
    map.forEach((key, walked) -> map.get(key, record));
    if (writes) {
      map.removeIf((key, walked) -> key % 3 == 0);
      LongStream.range(-KEYS, 10).forEach(key -> map.addLong(key, 0, 1));
    }
  }
}
