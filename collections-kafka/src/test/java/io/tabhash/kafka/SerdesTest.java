package io.tabhash.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.tabhash.sketch.BottomKSketch;
import io.tabhash.sketch.HashFamily;
import io.tabhash.sketch.MinHashSketch;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Grouped;
import org.apache.kafka.streams.kstream.Materialized;
import org.apache.kafka.streams.state.KeyValueStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SerdesTest {
  @TempDir Path folder;

  @Test
  void mergedBottomKSketchesAreTheSketchOfTheWhole() {
    checkMerging(
        TabhashSerdes.bottomK(),
        () -> new BottomKSketch(32, 7),
        BottomKSketch::add,
        BottomKSketch::merge);
  }

  @Test
  void mergedMinHashSketchesAreTheSketchOfTheWhole() {
    checkMerging(
        TabhashSerdes.minHash(),
        () -> new MinHashSketch(32, 7, HashFamily.TWISTED),
        MinHashSketch::add,
        MinHashSketch::merge);
  }

  /** Aggregates four parts, and merges them on the other side of a repartition topic. */
  private <S> void checkMerging(
      Serde<S> serde, Supplier<S> empty, ObjLongConsumer<S> add, BiConsumer<S, S> merge) {
    var builder = new StreamsBuilder();
    builder.stream("ids", Consumed.with(Serdes.Integer(), Serdes.Long()))
        .groupByKey()
        .aggregate(
            empty::get,
            (part, id, sketch) -> {
              add.accept(sketch, id);
              return sketch;
            },
            in("parts", serde))
        .toStream()
        .groupBy((part, sketch) -> 0, Grouped.with(Serdes.Integer(), serde))
        .reduce(
            (all, sketch) -> {
              merge.accept(all, sketch);
              return all;
            },
            in("whole", serde));
    var config = Task.config(Map.of(StreamsConfig.STATE_DIR_CONFIG, folder.toString()));
    try (var driver = new TopologyTestDriver(builder.build(), config)) {
      var ids =
          driver.createInputTopic("ids", Serdes.Integer().serializer(), Serdes.Long().serializer());
      var random = new SplittableRandom(3);
      S expected = empty.get();
      for (int i = 0; i < 500; i++) {
        long id = random.nextLong(300);
        ids.pipeInput(i % 4, id);
        add.accept(expected, id);
      }
      assertThat(driver.<Integer, S>getKeyValueStore("whole").get(0)).isEqualTo(expected);
    }
  }

  private static <S> Materialized<Integer, S, KeyValueStore<Bytes, byte[]>> in(
      String name, Serde<S> serde) {
    return Materialized.<Integer, S>as(TabhashStores.keyValueStore(name, 1 << 20))
        .withValueSerde(serde);
  }

  @Test
  void writesTheSketchesOwnFormats() {
    var bottomK = new BottomKSketch(8, 1);
    var minHash = new MinHashSketch(8, 1);
    bottomK.add(5);
    minHash.add(5);
    assertThat(TabhashSerdes.bottomK().serializer().serialize("t", bottomK))
        .isEqualTo(bottomK.toBytes());
    assertThat(TabhashSerdes.minHash().serializer().serialize("t", minHash))
        .isEqualTo(minHash.toBytes());
  }

  @Test
  void tombstonesStayNull() {
    for (Serde<?> serde : Arrays.asList(TabhashSerdes.bottomK(), TabhashSerdes.minHash())) {
      assertThat(serde.serializer().serialize("t", null)).isNull();
      assertThat(serde.deserializer().deserialize("t", null)).isNull();
    }
  }

  @Test
  void namesTheTopicOfBytesThatAreNoSuchSketch() {
    byte[] damaged = new BottomKSketch(8, 1).toBytes();
    damaged[damaged.length - 1] ^= 1;
    for (byte[] bytes : new byte[][] {damaged, new MinHashSketch(8, 1).toBytes(), {}}) {
      assertThatExceptionOfType(SerializationException.class)
          .isThrownBy(() -> TabhashSerdes.bottomK().deserializer().deserialize("visitors", bytes))
          .withMessageContainingAll("visitors", "BottomKSketch");
    }
  }
}
