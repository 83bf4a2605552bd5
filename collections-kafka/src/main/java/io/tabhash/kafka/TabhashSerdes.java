package io.tabhash.kafka;

import io.tabhash.sketch.BottomKSketch;
import io.tabhash.sketch.MinHashSketch;
import java.util.function.Function;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;

/**
 * Serdes of the sketches, so that each partition can aggregate its own, and a later step merge
 * them. They write a sketch's {@code toBytes()}, which every later release reads. Null stays null,
 * and bytes that are damaged or hold something else give a {@link SerializationException}.
 */
public final class TabhashSerdes {
  private TabhashSerdes() {}

  /** {@return a serde of bottom-k sketches, of any k, seed and family} */
  public static Serde<BottomKSketch> bottomK() {
    return serde(BottomKSketch::toBytes, BottomKSketch::fromBytes);
  }

  /** {@return a serde of MinHash sketches, of any k, seed and family} */
  public static Serde<MinHashSketch> minHash() {
    return serde(MinHashSketch::toBytes, MinHashSketch::fromBytes);
  }

  private static <T> Serde<T> serde(Function<T, byte[]> writer, Function<byte[], T> reader) {
    return Serdes.serdeFrom(
        (topic, sketch) -> sketch == null ? null : writer.apply(sketch),
        (topic, bytes) -> bytes == null ? null : read(topic, bytes, reader));
  }

  private static <T> T read(String topic, byte[] bytes, Function<byte[], T> reader) {
    try {
      return reader.apply(bytes);
    } catch (IllegalArgumentException e) {
      throw new SerializationException("in the topic " + topic + ": " + e.getMessage(), e);
    }
  }
}
