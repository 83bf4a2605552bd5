package io.tabhash.bench.race.calls;

import io.tabhash.LongLongMap;
import io.tabhash.TableConfig;
import io.tabhash.bench.race.FileContender;
import io.tabhash.bench.race.Sizing;
import io.tabhash.bench.race.Subject;
import io.tabhash.offheap.LongLongLinearMap;
import io.tabhash.offheap.LongLongMappedMap;
import io.tabhash.offheap.LongRecordMappedMap;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Path;
import org.agrona.concurrent.UnsafeBuffer;

/** The way into this package for maps in files. */
public final class FileSubjects implements FileContender.Opener {
  @Override
  public Subject open(FileContender contender, Path file, int entries, boolean afterKill) {
    Calls<?> calls =
        switch (contender) {
          case MAPPED -> longs(() -> LongLongMappedMap.open(file));
          case READER -> longs(() -> LongLongMappedMap.openReadOnly(file));
          case BUFFER -> longs(() -> inBuffer(file, entries));
          case RECORDS -> new OfRecords(file);
          case LINEAR -> longs(LongLongLinearMap::new);
          case CHRONICLE -> Subjects.chronicle(file, afterKill);
        };
    return new Loops<>(calls, Sizing.forEntries(entries), /* useBatches= */ false);
  }

  private interface Source<T> {
    T open() throws IOException;
  }

  private static Calls<?> longs(Source<LongLongMap> source) {
    return new TabhashCalls.OfLongMap(sizing -> opened(source));
  }

  private static <T> T opened(Source<T> source) {
    try {
      return source.open();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static LongLongMap inBuffer(Path file, int entries) throws IOException {
    try (var memory = new RandomAccessFile(file.toFile(), "rw")) {
      int bytes = LongLongMappedMap.bytesFor(entries);
      var buffer = new UnsafeBuffer(memory.getChannel().map(MapMode.READ_WRITE, 0, bytes));
      return LongLongMappedMap.wrap(buffer, TableConfig.defaults());
    }
  }

  /** A value is its record's first field. */
  private static final class OfRecords implements Calls<LongRecordMappedMap> {
    private final ByteBuffer record = ByteBuffer.allocate(24).order(ByteOrder.LITTLE_ENDIAN);
    private final Path file;

    OfRecords(Path file) {
      this.file = file;
    }

    @Override
    public LongRecordMappedMap create(Sizing sizing) {
      return opened(() -> LongRecordMappedMap.open(file, record.capacity()));
    }

    @Override
    public long get(LongRecordMappedMap map, long key) {
      return map.get(key, record.array()) ? record.getLong(0) : 0;
    }

    @Override
    public void put(LongRecordMappedMap map, long key, long value) {
      map.put(key, record.putLong(0, value).array());
    }

    @Override
    public long remove(LongRecordMappedMap map, long key) {
      long value = get(map, key);
      map.remove(key);
      return value;
    }

    @Override
    public long increment(LongRecordMappedMap map, long key) {
      return map.addLong(key, 0, 1);
    }

    @Override
    public void forEach(LongRecordMappedMap map, Visitor visitor) {
      map.forEach((key, bytes) -> visitor.visit(key, record.put(0, bytes).getLong(0)));
    }

    @Override
    public void close(LongRecordMappedMap map) {
      map.close();
    }
  }
}
