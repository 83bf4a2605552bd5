package io.tabhash.bench.mapped;

import io.tabhash.bench.cli.Table;
import io.tabhash.bench.race.Block;
import io.tabhash.bench.race.FileContender;
import io.tabhash.bench.race.Fill;
import io.tabhash.bench.race.Heap;
import io.tabhash.bench.race.KeyPool;
import io.tabhash.bench.race.Rounds;
import io.tabhash.bench.race.Samples;
import io.tabhash.bench.race.Subject;
import io.tabhash.bench.race.Workload;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

@Command(
    name = "puts",
    sortOptions = false,
    description = "Records the latency of every put, also beside a write-back or a reader.")
final class PutsCommand extends FileMeasurement {
  private static final String LEGEND =
      """
      In ns, with one reading of the clock. worst is the median of the rounds' longest puts. fill puts
      new keys into an empty map, and update puts present keys. For write-back, another thread forces
      the file every 100 ms, which starts the work that the kernel does every half minute or so. A
      reader looks keys up without a pause, in another thread.
      """;
  private static final long WRITE_BACK_PAUSE_NANOS = 100_000_000;

  /** A turn makes at least so many updates, in lengths of a usual turn. */
  private static final int UPDATE_TURNS = 8;

  /** What runs beside the writer. */
  private enum Beside {
    NOTHING,
    WRITE_BACK,
    READER
  }

  PutsCommand() {
    this(Rounds.of(3));
  }

  PutsCommand(Rounds usual) {
    super(usual, LEGEND, "puts", "beside", "contender", "mean", "p50", "p99", "p99.99", "worst");
  }

  /** One row's figures. */
  private static final class Puts {
    final Histogram all = Fill.newHistogram();
    final DoubleStream.Builder worst = DoubleStream.builder();

    void time(Subject subject, List<Block> blocks) {
      Histogram round = Fill.newHistogram();
      blocks.forEach(block -> subject.put(block, round));
      all.add(round);
      worst.add((double) round.getMaxValue());
    }

    @Nullable Object[] row(String puts, Beside beside, FileContender contender) {
      return cells(
          puts,
          beside.name().toLowerCase(Locale.ROOT).replace('_', '-'),
          contender,
          Table.round(all.getMean(), 0),
          all.getValueAtPercentile(50),
          all.getValueAtPercentile(99),
          all.getValueAtPercentile(99.99),
          Table.round(new Samples(worst.build().toArray()).median(), 0));
    }
  }

  @Override
  void measure(Workshop workshop, KeyPool pool, Consumer<@Nullable Object[]> rows)
      throws IOException {
    List<Block> filling = pool.filling(0);
    List<Block> updates = Workload.HIT.next(pool, UPDATE_TURNS * rounds().operations());
    for (FileContender contender : rivals()) {
      warmUp(contender, workshop, updates.subList(0, Math.min(updates.size(), 64)));
      for (Beside beside : Beside.values()) {
        var fill = new Puts();
        var update = new Puts();
        for (int round = 0; round < rounds().count(); round++) {
          Path file = workshop.newFile();
          try (Subject subject = contender.open(file, pool.size(), false);
              var unused = start(beside, contender, file, pool, updates)) {
            Heap.collect();
            fill.time(subject, filling);
            update.time(subject, updates);
          }
          file.toFile().delete();
        }
        rows.accept(fill.row("fill", beside, contender));
        rows.accept(update.row("update", beside, contender));
      }
    }
  }

  private void warmUp(FileContender contender, Workshop workshop, List<Block> keys) {
    rounds()
        .warmUp(
            () -> {
              Path file = workshop.newFile();
              try (Subject subject = contender.open(file, keys.size() * Block.LENGTH, false)) {
                new Puts().time(subject, keys);
              }
              file.toFile().delete();
            });
  }

  private static Companion start(
      Beside beside, FileContender writer, Path file, KeyPool pool, List<Block> keys) {
    return new Companion(
        wanted -> {
          if (beside == Beside.WRITE_BACK) {
            forceWhile(wanted, file);
          } else if (beside == Beside.READER) {
            FileContender reader = writer == FileContender.MAPPED ? FileContender.READER : writer;
            try (Subject subject = reader.open(file, pool.size(), false)) {
              for (int i = 0; wanted.getAsBoolean(); i = (i + 1) % keys.size()) {
                subject.get(keys.get(i));
              }
            }
          }
        });
  }

  private static void forceWhile(BooleanSupplier wanted, Path file) {
    try (var descriptor = new RandomAccessFile(file.toFile(), "rw")) {
      while (wanted.getAsBoolean()) {
        descriptor.getFD().sync();
        LockSupport.parkNanos(WRITE_BACK_PAUSE_NANOS);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A thread that works for as long as it is wanted. */
  private static final class Companion implements AutoCloseable {
    private final CompletableFuture<Void> work;
    private volatile boolean wanted = true;

    Companion(Consumer<BooleanSupplier> task) {
      work =
          CompletableFuture.runAsync(
              () -> task.accept(() -> wanted), run -> new Thread(run).start());
    }

    @Override
    public void close() {
      wanted = false;
      work.join();
    }
  }
}
