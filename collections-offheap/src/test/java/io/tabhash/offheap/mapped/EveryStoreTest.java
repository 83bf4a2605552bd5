package io.tabhash.offheap.mapped;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tabhash.TableConfig;
import io.tabhash.offheap.LongLongMappedMap;
import io.tabhash.offheap.TableType;
import io.tabhash.offheap.raw.Audit;
import io.tabhash.offheap.raw.Memory;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.stream.LongStream;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Stops the writer before each single store, and so after each. A reader that has long been open, a
 * new reader and a new writer must then all see the map as it was before the call, or all as it is
 * after. The new writer is stopped in the same way while it mends the file.
 */
@Tag("once")
@Tag("anyJdk")
@Tag(TableType.TABULATED)
class EveryStoreTest {
  /** No key of a script. */
  private static final long FRESH = 1L << 40;

  @ParameterizedTest
  @EnumSource
  void inAFewWrites(Numbers.Kind kind) throws IOException {
    try (var run = new Run(kind, 1)) {
      run.mendings = 16;
      run.play(24, Numbers::remove);
      assertThat(run.stops).isGreaterThan(500);
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource
  void inEveryKindOfWrite(Numbers.Kind kind) throws IOException {
    try (var run = new Run(kind, 2)) {
      run.play(150, Numbers::remove);
      run.call(() -> run.writer.table.ensureCapacity(run.writer.table.capacity() + 3), same -> {});
      assertThat(run.writer.table.resizes()).isGreaterThan(8);
      assertThat(MappedScans.probes(run.writer.table).getMax()).as("a long run").isGreaterThan(2);
      assertThat(run.disk.word(Format.SEGMENTS)).isGreaterThan(4);
      run.call(run.writer.table::clear, Map::clear);
      run.play(10, Numbers::remove);
      assertThat(run.stopsInMending).isGreaterThan(5000);
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource
  void whileTheFileGetsLonger(Numbers.Kind kind) throws IOException {
    try (var trial = new Run(kind, 3);
        var run = new Run(kind, 3)) {
      long last = 0;
      while (trial.disk.length() == Space.FIRST_STEP) {
        trial.writer.put(++last, 1);
      }
      for (long key = 1; key < last; key++) {
        run.writer.put(key, 1);
        run.model.put(key, 1L);
      }
      long growing = last;
      assertThat(run.disk.length()).isEqualTo(Space.FIRST_STEP);
      run.call(() -> run.writer.put(growing, 1), model -> model.put(growing, 1L));
      assertThat(run.disk.length()).isGreaterThan(Space.FIRST_STEP);
    }
  }

  @ParameterizedTest
  @EnumSource
  void itCatchesARemovalThatSavesNoLine(Numbers.Kind kind) throws IOException {
    try (var run = new Run(kind, 1)) {
      run.mendings = Integer.MAX_VALUE;
      assertThatThrownBy(() -> run.play(150, Broken::remove)).isInstanceOf(AssertionError.class);
    }
  }

  @Test
  void aBufferWhoseCreationIsCutShortStartsEmpty() {
    var buffer = new UnsafeBuffer(ByteBuffer.allocateDirect(LongLongMappedMap.bytesFor(8)));
    var copy = new UnsafeBuffer(ByteBuffer.allocateDirect(buffer.capacity()));
    int[] stops = {0};
    Audit.beforeEachStore(
        () -> {
          if (stops[0]++ % 16 == 0 || stops[0] > 1040) { // most of the first fill the tabulation
            copy.putBytes(0, buffer, 0, buffer.capacity());
            try (var next = LongLongMappedMap.wrap(copy, TableConfig.defaults())) {
              next.put(1, 2);
              assertThat(next.asMap()).isEqualTo(Map.of(1L, 2L));
            }
          }
        });
    try (var created = LongLongMappedMap.wrap(buffer, TableConfig.defaults())) {
      assertThat(created.size()).isZero();
    } finally {
      Audit.beforeEachStore(null);
    }
    assertThat(stops[0]).isGreaterThan(1040);
  }

  private static final class Run implements AutoCloseable {
    final Disk disk;
    final Numbers writer;
    final Map<Long, Long> model = new HashMap<>();
    int stops;
    int stopsInMending;

    /** The mending is itself stopped at one stop in so many. */
    int mendings = 1;

    private final Numbers oldReader;
    private final Disk[] copies;
    private final SplittableRandom random;
    private final long[] keys;
    private boolean done;

    Run(Numbers.Kind kind, long seed) throws IOException {
      assertTrue(Memory.CHECKED, "stores are seen only with -Dtabhash.checked=true");
      disk = new Disk(kind);
      copies = new Disk[] {new Disk(kind), new Disk(kind)};
      writer = disk.create(Numbers.withSegments(2, seed).expectedSize(0));
      oldReader = disk.open(false);
      random = new SplittableRandom(seed);
      LongStream crowded = LongStream.of(MappedInternals.fullCollisions(writer.table, 20));
      keys = LongStream.concat(crowded, LongStream.range(0, 40)).toArray();
    }

    void play(int calls, ObjLongConsumer<Numbers> removal) {
      for (int i = 0; i < calls; i++) {
        long key = keys[random.nextInt(keys.length)];
        long value = random.nextLong();
        switch (random.nextInt(5)) {
          case 0 -> call(() -> writer.add(key, value), map -> map.merge(key, value, Long::sum));
          case 1 -> removeOne(removal);
          default -> call(() -> writer.put(key, value), map -> map.put(key, value));
        }
      }
    }

    private void removeOne(ObjLongConsumer<Numbers> removal) {
      long key =
          model.keySet().stream().skip(random.nextInt(model.size() + 1)).findFirst().orElse(0L);
      call(() -> removal.accept(writer, key), map -> map.remove(key));
    }

    void call(Runnable write, Consumer<Map<Long, Long>> effect) {
      Map<Long, Long> before = new HashMap<>(model);
      effect.accept(model);
      done = false;
      Audit.beforeEachStore(() -> stop(before));
      try {
        write.run();
      } finally {
        Audit.beforeEachStore(null);
      }
      stop(model);
    }

    private void stop(Map<Long, Long> before) {
      Map<Long, Long> seen = oldReader.entries();
      done |= !seen.equals(before);
      assertEquals(done ? model : before, seen);
      checkSuccessors(copies[0].copyFrom(disk), seen, ++stops % mendings == 0);
    }

    private void checkSuccessors(Disk left, Map<Long, Long> seen, boolean stopsThem) {
      try (Numbers reader = left.open(false)) {
        assertEquals(seen, reader.entries(), "a new reader");
        Audit.beforeEachStore(stopsThem ? () -> stopMending(left, reader, seen) : null);
        try (Numbers next = left.open(true)) {
          Audit.beforeEachStore(null);
          assertEquals(seen, next.entries(), "a new writer");
          next.put(FRESH, 7);
          assertEquals(7, reader.get(FRESH, 0), "a later write");
          next.remove(FRESH);
          assertEquals(seen.keySet(), MappedInternals.checkedKeys(next.table));
        } finally {
          Audit.beforeEachStore(null);
        }
      }
    }

    private void stopMending(Disk left, Numbers reader, Map<Long, Long> seen) {
      stopsInMending++;
      assertEquals(seen, reader.entries(), "a reader, during the mending");
      checkSuccessors(copies[1].copyFrom(left), seen, false);
    }

    @Override
    public void close() {
      oldReader.close();
      writer.close();
    }
  }
}
