package io.tabhash.bench.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.tabhash.bench.cli.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class ExamplesTest {
  private static final String ORDERS =
      """
      id,price,volume,action,direction
      1,10.5,100,created,bid
      2,20,7,created,ask
      9,11,0,deleted,ask
      3,30.5,300,changed,ask
      1,10.5,1e2,Changed,bid
      2,20,7,deleted,ask
      """;

  @TempDir Path folder;

  @Test
  void theBookReplaysAFile() throws IOException {
    assertThat(replay(ORDERS).out()).endsWith("\n6,3,2,400,25.50,1\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "4,1,1,filled,bid | is not an action",
        "4,1,-1,created,bid | negative",
        "4,1,0.5,created,bid | whole units",
        "4,1,9223372036854775807,created,bid | total volume"
      })
  void theBookNamesABadRow(String row, String problem) throws IOException {
    Outcome outcome = replay(ORDERS + row);
    assertThat(outcome.exitCode()).isEqualTo(2);
    assertThat(outcome.err()).contains("line 8", problem);
  }

  @Test
  void theBookInAFileEndsExactThoughItsWriterIsKilled() {
    Outcome outcome =
        Outcome.of(new ExampleCommand(), "durable-book", "--events=1M", "--format=csv");
    assertThat(outcome.exitCode()).as(outcome.err()).isZero();
    List<String> volumes = outcome.column("volume");
    assertThat(volumes.get(volumes.size() - 2)).isEqualTo(volumes.get(volumes.size() - 1));
    assertThat(outcome.column("events")).endsWith("1000000", "1000000");
    assertThat(outcome.column("kills")).contains("1");
  }

  @Test
  void theGeneratedFeedHoldsItsSizeAndDeletesOnlyLiveOrders() {
    Outcome outcome = Outcome.of(new ExampleCommand(), "order-book", "--format=csv");
    assertThat(outcome.column("peak_orders")).containsExactly("100000");
    assertThat(outcome.column("unknown_deletions")).containsExactly("0");
  }

  @Test
  void theCounterFlushesExactlyTheIdleSeries() {
    Map<Long, Long> flushed = new HashMap<>();
    try (var counter = new TelemetryCounter(flushed::put)) {
      counter.add(new long[] {1, 2, 1, 99}, new long[] {10, 20, 30, 99}, 3, 100);
      counter.add(new long[] {2}, new long[] {5}, 1, 200);
      for (int slice = 0; slice < 64; slice++) {
        counter.expire(200, 1);
      }
      assertThat(flushed).isEqualTo(Map.of(1L, 40L));
      assertThat(counter.total(2)).isEqualTo(25);
      assertThat(counter.size()).isOne();
    }
  }

  @Test
  void aSeriesStaysIfTheSinkFails() {
    try (var counter =
        new TelemetryCounter(
            (series, total) -> {
              throw new ArithmeticException();
            })) {
      counter.add(new long[] {1}, new long[] {10}, 1, 100);
      assertThrows(ArithmeticException.class, () -> counter.expire(200, 1000));
      assertThat(counter.total(1)).isEqualTo(10);
    }
  }

  /** Every series is always idle, so flushes meet the very series that are being counted. */
  @Test
  void flushesThatRaceWithCountingLoseAndRepeatNothing() {
    var flushed = new AtomicLong();
    long[] series = LongStream.range(0, 50).toArray();
    try (var counter = new TelemetryCounter((id, total) -> flushed.addAndGet(total))) {
      CompletableFuture<?> counting =
          CompletableFuture.runAsync(
              () -> IntStream.range(0, 5000).forEach(i -> counter.add(series, series, 50, 0)));
      while (!counting.isDone()) {
        counter.expire(1, 64);
      }
      counting.join();
      counter.expire(1, Integer.MAX_VALUE);
      counter.expire(1, Integer.MAX_VALUE);
      assertThat(flushed).hasValue(5000 * LongStream.of(series).sum());
      assertThat(counter.size()).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--threads=1", "--threads=4"})
  void telemetryLosesNothing(String threads) {
    Outcome outcome =
        Outcome.of(new ExampleCommand(), "telemetry", threads, "--events=1200001", "--format=csv");
    assertThat(number(outcome, "flushed"))
        .isPositive()
        .isEqualTo(number(outcome, "sent") - number(outcome, "unflushed"));
    assertThat(kib(outcome, "flushed_kib") + kib(outcome, "unflushed_kib"))
        .isCloseTo(number(outcome, "sent") / 1024.0, within(0.002));
    assertThat(number(outcome, "sums"))
        .isPositive()
        .isLessThanOrEqualTo(number(outcome, "live_series"));
    assertThat(number(outcome, "sums_bytes")).isGreaterThan(16 * number(outcome, "sums"));
  }

  private static double kib(Outcome outcome, String column) {
    return Double.parseDouble(outcome.column(column).get(0));
  }

  private static long number(Outcome outcome, String column) {
    return Long.parseLong(outcome.column(column).get(0));
  }

  private Outcome replay(String csv) throws IOException {
    Path file = Files.writeString(folder.resolve("orders.csv"), csv);
    return Outcome.of(new ExampleCommand(), "order-book", file.toString(), "--format=csv");
  }
}
