package io.tabhash.bench.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tabhash.OffHeapTable;
import io.tabhash.TableConfig;
import io.tabhash.bench.cli.InputException;
import io.tabhash.bench.keys.KeyFile;
import io.tabhash.offheap.BytesMap;
import io.tabhash.offheap.IntCuckooSet;
import io.tabhash.offheap.IntIntCuckooMap;
import io.tabhash.offheap.IntLongLinearMap;
import io.tabhash.offheap.LongIntCuckooMap;
import io.tabhash.offheap.LongLinearSet;
import io.tabhash.offheap.LongLongDictionary;
import io.tabhash.offheap.LongLongLinearMap;
import io.tabhash.offheap.LongRecordMap;
import io.tabhash.offheap.OffHeap;
import io.tabhash.sketch.BottomKSketch;
import io.tabhash.sketch.MinHashSketch;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import java.util.zip.GZIPOutputStream;

/**
 * Each reader of bytes from outside. It must refuse an input with its one kind of exception, or
 * yield something that works.
 */
enum Reader {
  SNAPSHOT {
    @Override
    void read(byte[] bytes, int variant, Path file) throws IOException {
      replace(file, Checksums.repair(bytes, HEADER_CHECKSUM));
      long before = OffHeap.liveBytes();
      try (OffHeapTable table = LOADERS.get(variant % LOADERS.size()).load(file, SEEDED)) {
        assertEquals(
            ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getLong(16), table.size());
        assertTrue(table.stats().maxProbeLines() <= table.size());
      } catch (IOException refusal) {
        assertTrue(refusal.getMessage().startsWith(file.toString()));
      }
      assertTrue(OffHeap.liveBytes() <= before, "nothing leaks");
    }

    @Override
    List<byte[]> samples(Path file) throws IOException {
      var map = new LongLongLinearMap(SEEDED);
      var set = new IntCuckooSet(SEEDED);
      var records = new LongRecordMap(3, SEEDED);
      var strings = new BytesMap(SEEDED);
      for (int key = 0; key < 5; key++) {
        strings.put("k".repeat(key), new byte[3 * key]);
        map.put(key, key);
        set.add(key);
        records.insert(key);
      }
      return List.of(
          bytesOf(map::writeTo, file),
          bytesOf(set::writeTo, file),
          bytesOf(records::writeTo, file),
          bytesOf(strings::writeTo, file));
    }
  },

  /** It must take just what a file of those bytes holds. */
  STREAM {
    @Override
    void read(byte[] bytes, int variant, Path file) throws IOException {
      var in = new ByteArrayInputStream(Checksums.repair(bytes, HEADER_CHECKSUM));
      int kind = variant % LOADERS.size();
      long before = OffHeap.liveBytes();
      OffHeapTable table;
      try {
        table = STREAM_LOADERS.get(kind).load(in, SEEDED);
      } catch (IOException refusal) {
        assertTrue(refusal.getMessage().startsWith("the stream "));
        assertTrue(OffHeap.liveBytes() <= before, "nothing leaks");
        return;
      }
      replace(file, Arrays.copyOf(bytes, bytes.length - in.available()));
      try (table;
          OffHeapTable fromFile = LOADERS.get(kind).load(file, SEEDED)) {
        assertEquals(fromFile, table);
      }
    }

    @Override
    List<byte[]> samples(Path file) throws IOException {
      return SNAPSHOT.samples(file);
    }
  },

  /** Its inputs are a table's settings, and then its snapshot. */
  SERIALIZED {
    private static final int SETTINGS = 27;

    @Override
    void read(byte[] bytes, int variant, Path file) {
      int split = Math.min(SETTINGS, bytes.length);
      byte[] settings = Checksums.repair(Arrays.copyOf(bytes, split));
      byte[] snapshot =
          Checksums.repair(Arrays.copyOfRange(bytes, split, bytes.length), HEADER_CHECKSUM);
      // Only a BytesMap reads on after its snapshot.
      byte[] cap = Checksums.repair(ByteBuffer.allocate(12).putLong(variant - 100L).array());
      List<Class<? extends OffHeapTable>> types =
          List.of(LongLongLinearMap.class, IntCuckooSet.class, LongRecordMap.class, BytesMap.class);
      long before = OffHeap.liveBytes();
      try (OffHeapTable table = Serialized.read(types.get(variant % 4), settings, snapshot, cap)) {
        assertTrue(table.size() <= table.capacity() && table.offHeapBytes() < 10 << 20);
      } catch (IOException refusal) {
        assertTrue(refusal.getMessage().startsWith("the stream "));
      }
      assertTrue(OffHeap.liveBytes() <= before, "nothing leaks");
    }

    @Override
    List<byte[]> samples(Path file) throws IOException {
      List<byte[]> samples = new ArrayList<>();
      for (byte[] snapshot : SNAPSHOT.samples(file)) {
        var sample = ByteBuffer.allocate(SETTINGS + snapshot.length).order(ByteOrder.LITTLE_ENDIAN);
        sample.put(new byte[] {1, 1, 1}).putLong(1).putInt(100).putDouble(0.5).putInt(0);
        samples.add(sample.put(snapshot).array());
      }
      return samples;
    }
  },

  /** Its inputs leave out the hash entries, so that mutations fall on what matters. */
  DICTIONARY {
    private static final int HASH = 60;
    private static final int HASH_BYTES = 10_240;

    @Override
    void read(byte[] bytes, int variant, Path file) throws IOException {
      int head = Math.min(HASH, bytes.length);
      ByteBuffer whole = ByteBuffer.allocate(bytes.length + HASH_BYTES).put(bytes, 0, head);
      for (int i = 0; i < HASH_BYTES / Long.BYTES; i++) {
        whole.putLong(~(0x9E3779B97F4A7C15L * i * variant));
      }
      whole.put(bytes, head, bytes.length - head);
      replace(file, Checksums.repair(whole.array(), HEADER_CHECKSUM, HASH + HASH_BYTES));
      try (LongLongDictionary dictionary = LongLongDictionary.open(file)) {
        LongStream.Builder held = LongStream.builder().add(0).add(-1);
        dictionary.forEach((key, value) -> held.add(key));
        long[] keys = held.build().toArray();
        long[] values = new long[keys.length];
        dictionary.getAll(keys, values);
        assertArrayEquals(LongStream.of(keys).map(dictionary::get).toArray(), values);
        dictionary.verify();
      } catch (IOException refusal) {
        assertFalse(refusal.getMessage().contains("checksum"));
      }
      try (var copy = Serialized.read(LongLongDictionary.class, whole.array())) {
        assertEquals(copy.size(), copy.getEntries().size());
        copy.closeNow();
      } catch (IOException refusal) {
        assertTrue(refusal.getMessage().startsWith("the stream "));
      }
    }

    @Override
    List<byte[]> samples(Path file) throws IOException {
      long[] keys = {0, 1, 2, 3};
      byte[] whole = bytesOf(LongLongDictionary.of(keys, keys)::writeTo, file);
      ByteBuffer sample = ByteBuffer.allocate(whole.length - HASH_BYTES).put(whole, 0, 40);
      sample.putLong(-1).put(whole, 48, HASH - 48); // a fixed multiplier, and empty lines
      return List.of(sample.array());
    }
  },

  MAPPED {
    @Override
    void read(byte[] bytes, int variant, Path file) throws IOException {
      Files.deleteIfExists(file);
      MappedMaps.read(bytes, variant, file);
    }

    @Override
    List<byte[]> samples(Path file) {
      return Collections.nCopies(8, new byte[] {0, 1, 0, 3, 0, 45, 1, 9});
    }
  },

  BOTTOM_K {
    @Override
    void read(byte[] bytes, int variant, Path file) {
      BottomKSketch sketch;
      try {
        sketch = BottomKSketch.fromBytes(Checksums.repair(bytes));
      } catch (IllegalArgumentException refusal) {
        assertTrue(refusal.getMessage().startsWith("cannot read"));
        return;
      }
      assertArrayEquals(bytes, sketch.toBytes());
      assertTrue(Double.isFinite(sketch.estimateCount()));
      assertTrue(sketch.lowerBound(0.95) <= sketch.upperBound(0.95));
      sketch.add(variant);
      sketch.merge(BottomKSketch.fromBytes(bytes));
      assertEquals(sketch, BottomKSketch.fromBytes(sketch.toBytes()));
    }

    @Override
    List<byte[]> samples(Path file) {
      var sketch = new BottomKSketch(4, 1);
      byte[] empty = sketch.toBytes();
      LongStream.range(0, 9).forEach(sketch::add);
      return List.of(empty, sketch.toBytes());
    }
  },

  MIN_HASH {
    @Override
    void read(byte[] bytes, int variant, Path file) {
      MinHashSketch sketch;
      try {
        sketch = MinHashSketch.fromBytes(Checksums.repair(bytes));
      } catch (IllegalArgumentException refusal) {
        assertTrue(refusal.getMessage().startsWith("cannot read"));
        return;
      }
      assertArrayEquals(bytes, sketch.toBytes());
      sketch.add(variant);
      sketch.merge(MinHashSketch.fromBytes(bytes));
      assertEquals(1, sketch.jaccard(MinHashSketch.fromBytes(sketch.toBytes())));
    }

    @Override
    List<byte[]> samples(Path file) {
      var sketch = new MinHashSketch(4, 1);
      byte[] empty = sketch.toBytes();
      LongStream.range(0, 9).forEach(sketch::add);
      return List.of(empty, sketch.toBytes());
    }
  },

  KEY_FILE {
    @Override
    void read(byte[] bytes, int variant, Path file) {
      String column = new String[] {null, "id", "2"}[variant % 3];
      try {
        long[] keys = KeyFile.read(new ByteArrayInputStream(bytes), column, 100, note -> {});
        assertTrue(keys.length >= 1 && keys.length <= 100);
      } catch (InputException refusal) {
        assertFalse(refusal.getMessage().isBlank());
      }
    }

    @Override
    List<byte[]> samples(Path file) throws IOException {
      List<byte[]> samples = new ArrayList<>();
      for (String text :
          List.of(
              "1\n-2\n0x1F\n1e3\n",
              "\uFEFFid;b\r\n\"1\";2.0\r\n",
              "a\tid\n1\t2",
              "827 819\n30 1412\n",
              "# made today\n% from id\n1 234\n#2 345\n",
              "7::1193::a, b\n",
              "{\"id\":1,\"a\":{\"b\":[null]}}\n{\"id\":\"2\"}\n",
              "city      id\nNew York  5\n          6\n",
              "+---+----+\n| a | id |\n+---+----+\n| b |  5 |\n1 row in set\n",
              "a   id\n--- --\nb c  5\n(1 row)\n",
              "┌─a─┬─id─┐\n│ b │  5 │\n└───┴────┘\n",
              "%%MatrixMarket\n2 2 1\n1 2\n")) {
        samples.add(text.getBytes(UTF_8));
      }
      var zipped = new ByteArrayOutputStream();
      try (var out = new GZIPOutputStream(zipped)) {
        out.write(samples.get(0));
      }
      samples.add(zipped.toByteArray());
      return samples;
    }
  };

  private static final int HEADER_CHECKSUM = 32;
  private static final TableConfig SEEDED = TableConfig.defaults().seed(1);
  private static final List<Loader<Path>> LOADERS =
      List.of(
          LongLongLinearMap::readFrom,
          IntCuckooSet::readFrom,
          LongRecordMap::readFrom,
          BytesMap::readFrom,
          LongIntCuckooMap::readFrom,
          IntLongLinearMap::readFrom,
          IntIntCuckooMap::readFrom,
          LongLinearSet::readFrom);

  private static final List<Loader<InputStream>> STREAM_LOADERS =
      List.of(
          LongLongLinearMap::readFrom,
          IntCuckooSet::readFrom,
          LongRecordMap::readFrom,
          BytesMap::readFrom,
          LongIntCuckooMap::readFrom,
          IntLongLinearMap::readFrom,
          IntIntCuckooMap::readFrom,
          LongLinearSet::readFrom);

  private interface Loader<S> {
    OffHeapTable load(S source, TableConfig config) throws IOException;
  }

  private interface Writer {
    void writeTo(Path file) throws IOException;
  }

  /** Reads the bytes, by way of the file if need be. */
  abstract void read(byte[] bytes, int variant, Path file) throws IOException;

  /** {@return sound inputs to start from; each one's index is its variant} */
  abstract List<byte[]> samples(Path file) throws IOException;

  /** Deletes first, since an earlier dictionary may still map the file. */
  private static void replace(Path file, byte[] bytes) throws IOException {
    Files.deleteIfExists(file);
    Files.write(file, bytes);
  }

  private static byte[] bytesOf(Writer table, Path file) throws IOException {
    table.writeTo(file);
    return Files.readAllBytes(file);
  }
}
