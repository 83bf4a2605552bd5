package io.tabhash.offheap;

import static io.tabhash.offheap.TableType.SEEDED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tabhash.LongLongMap;
import io.tabhash.OffHeapTable;
import io.tabhash.TableFullException;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ConcurrentModificationException;
import java.util.concurrent.FutureTask;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Snapshots in the user's own streams. */
@Tag("once")
@Tag(TableType.TABULATED)
class StreamTest {
  /** So many that a reader waits for a share of them, in several blocks. */
  private static final int MANY = 150_000;

  @TempDir Path folder;

  @Every.Type
  void aStreamHoldsWhatAFileHoldsAndYieldsTheSameTable(TableType type) throws IOException {
    Path file = folder.resolve("table");
    for (long[] keys :
        new long[][] {{}, TableType.extremes(type.keyBytes), type.randomKeys(MANY)}) {
      try (Subject written = type.filledWith(keys)) {
        Snapshots.write(written, file);
        byte[] bytes = Snapshots.bytesOf(written.table);
        assertThat(file).hasBinaryContent(bytes);

        try (OffHeapTable fromFile = Snapshots.read(type.twin(), file, SEEDED);
            OffHeapTable read = Snapshots.read(type.twin(), new Trickle(bytes), SEEDED)) {
          assertThat(read).isEqualTo(written.table);
          assertThat(Snapshots.bytesOf(read)).isEqualTo(Snapshots.bytesOf(fromFile));
          assertThat(read.offHeapBytes()).isEqualTo(fromFile.offHeapBytes());
        }
      }
    }
  }

  @Test
  void tablesFollowEachOtherInAStreamThatStaysOpen() throws IOException {
    var bytes = new ByteArrayOutputStream();
    var out =
        new BufferedOutputStream(bytes) {
          @Override
          public void close() {
            throw new AssertionError("closed");
          }
        };
    try (var map = new LongLongLinearMap(SEEDED.missingValue(-7));
        var set = new IntCuckooSet();
        var records = new LongRecordMap(100_000)) {
      LongStream.range(0, MANY).forEach(key -> map.put(key, -key));
      LongStream.range(0, 9).forEach(key -> records.putLong(records.insert(key), 99_992, key));
      map.writeTo(out);
      set.writeTo(out);
      records.writeTo(out);
      bytes.write(42); // past the buffer, so it comes last only if they flushed

      var in = new Trickle(bytes.toByteArray());
      try (var mapRead = LongLongCuckooMap.readFrom(in);
          var setRead = IntLinearSet.readFrom(in);
          var recordsRead = LongRecordMap.readFrom(in)) {
        assertThat(mapRead).isEqualTo(map);
        assertThat(mapRead.missingValue()).isEqualTo(-7);
        assertThat(setRead).isEqualTo(set);
        assertThat(recordsRead).isEqualTo(records);
      }
      assertThat(in.readAllBytes()).containsExactly(42);
    }
  }

  @Test
  void tooSmallAMaxSizeIsRefusedAtTheHeader() throws IOException {
    try (Subject written = TableType.LONG_LINEAR_SET.filledWith(1, 2, 3)) {
      var in = new Trickle(Snapshots.bytesOf(written.table));
      assertThatThrownBy(() -> LongLinearSet.readFrom(in, SEEDED.maxSize(2)))
          .isInstanceOf(TableFullException.class)
          .hasMessage("the stream holds 3 entries, but maxSize is 2");
    }
  }

  @Every.PlainType
  void aStreamThatChangesOrClosesTheTableIsACallbackLikeAnyOther(TableType type) {
    for (int write : new int[] {1, 2, 5}) {
      Subject subject = type.filledWith(type.randomKeys(5000));
      assertThatThrownBy(() -> Snapshots.write(subject.table, at(write, subject.table::clear)))
          .isInstanceOf(ConcurrentModificationException.class);
      subject.addEach(type.randomKeys(5000));
      assertThatIllegalStateException()
          .isThrownBy(() -> Snapshots.write(subject.table, at(write, subject::close)));
    }
  }

  @Test
  void andSoItIsForRecords() {
    var records = new LongRecordMap(1000);
    LongStream.range(0, 100).forEach(records::insert);
    assertThatIllegalStateException().isThrownBy(() -> records.writeTo(at(4, records::close)));
  }

  /** {@return a stream that runs an action in its nth write} */
  static OutputStream at(int nth, Runnable action) {
    return new ByteArrayOutputStream() {
      private int writes;

      @Override
      public synchronized void write(byte[] bytes, int from, int length) {
        if (++writes == nth) {
          action.run();
        }
      }
    };
  }

  @Test
  void aUsersOwnMapFromBeforeStreamsGainsThem() throws IOException {
    try (var map = new LongLongLinearMap()) {
      map.put(1, 2);
      InvocationHandler filesOnly =
          (proxy, method, arguments) ->
              method.isDefault()
                  ? InvocationHandler.invokeDefault(proxy, method, arguments)
                  : method.invoke(map, arguments);
      var own =
          (LongLongMap)
              Proxy.newProxyInstance(
                  getClass().getClassLoader(), new Class<?>[] {LongLongMap.class}, filesOnly);
      var out = new ByteArrayOutputStream();
      own.writeTo(out);

      assertThat(out.toByteArray()).isEqualTo(Snapshots.bytesOf(map));
    }
  }

  @Test
  @Tag(TableType.TABULATED)
  @Tag("slow")
  void aSnapshotOfFourTimesTheHeapPassesThroughAPipe() {
    assertThat(Fork.run(Piped.class, "-Xmx16m")).containsExactly("equal true", "left 0");
  }

  static final class Piped {
    private Piped() {}

    public static void main(String[] args) throws Exception {
      try (var map = new LongLongCuckooMap(4_000_000);
          var in = new PipedInputStream(1 << 20);
          var out = new PipedOutputStream(in)) {
        LongStream.range(0, 4_000_000).forEach(key -> map.put(key, ~key));
        var reading = new FutureTask<>(() -> LongLongCuckooMap.readFrom(in));
        new Thread(reading).start();
        map.writeTo(out);
        try (var read = reading.get()) {
          System.out.println("equal " + read.equals(map));
        }
      }
      System.out.println("left " + OffHeap.liveBytes());
    }
  }

  /** Hands out an odd number of bytes at a time, as a socket may, and must not be closed. */
  private static final class Trickle extends InputStream {
    private final InputStream bytes;
    private int calls;

    Trickle(byte[] bytes) {
      this.bytes = new ByteArrayInputStream(bytes);
    }

    @Override
    public int read() throws IOException {
      return bytes.read();
    }

    @Override
    public int read(byte[] into, int from, int length) throws IOException {
      return bytes.read(into, from, Math.min(length, ++calls % 2 == 0 ? 1 : 1499));
    }

    @Override
    public void close() {
      throw new AssertionError("closed");
    }
  }
}
