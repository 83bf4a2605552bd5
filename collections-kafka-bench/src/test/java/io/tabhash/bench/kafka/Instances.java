package io.tabhash.bench.kafka;

import static io.tabhash.bench.kafka.Cluster.PATIENCE;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.offheap.OffHeap;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;

/** A test's instances of Kafka Streams. They run in this JVM, where their memory can be counted. */
final class Instances implements AutoCloseable {
  private final List<KafkaStreams> started = new ArrayList<>();
  private final long idle = OffHeap.liveBytes();
  private CompletableFuture<Throwable> failure;

  KafkaStreams start(KafkaStreams streams) {
    var itsFailure = new CompletableFuture<Throwable>();
    streams.setUncaughtExceptionHandler(
        thrown -> {
          itsFailure.complete(thrown);
          return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
    failure = itsFailure;
    started.add(streams);
    streams.start();
    return streams;
  }

  /** {@return what the uncaught-exception handler of the latest instance hears} */
  Throwable awaitFailure() throws Exception {
    return failure.get(PATIENCE.toSeconds(), SECONDS);
  }

  long offHeapBytes() {
    return OffHeap.liveBytes() - idle;
  }

  /** Stops them, and checks that this has freed everything. More may be started afterwards. */
  @Override
  public void close() {
    var leaving = CloseOptions.GroupMembershipOperation.LEAVE_GROUP;
    for (KafkaStreams streams : started) {
      streams.close(CloseOptions.groupMembershipOperation(leaving).withTimeout(PATIENCE));
    }
    assertThat(offHeapBytes()).isZero();
  }
}
