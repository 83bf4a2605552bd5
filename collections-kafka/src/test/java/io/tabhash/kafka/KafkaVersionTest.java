package io.tabhash.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tabhash.offheap.BytesMap;
import io.tabhash.sketch.BottomKSketch;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Map;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.StreamsConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KafkaVersionTest {
  private static URL homeOf(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }

  @ParameterizedTest
  @ValueSource(strings = {"2.8.2", "3.6.2"})
  void anOlderKafkaIsRefusedByName(String version) throws Exception {
    URL[] path = {
      Path.of("target/older/kafka-streams-" + version + ".jar").toUri().toURL(),
      homeOf(Bytes.class),
      homeOf(TabhashStores.class),
      homeOf(BytesMap.class),
      homeOf(BottomKSketch.class)
    };
    try (var loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
      var keyValueStore =
          loader
              .loadClass(TabhashStores.class.getName())
              .getMethod("keyValueStore", String.class, long.class);
      assertThatThrownBy(() -> keyValueStore.invoke(null, "orders", 1 << 20))
          .cause()
          .isInstanceOf(IllegalStateException.class)
          .hasMessageEndingWith("Kafka Streams 3.7 or later, but this application has " + version);
    }
  }

  @Test
  void aSettingThatKafkaIgnoresIsOff() {
    String setting = StreamsConfig.TRANSACTIONAL_STATE_STORES_CONFIG;
    assertThat(KafkaVersion.isOn(Map.of(setting, "true"), setting))
        .isEqualTo(Task.kafkaIsAtLeast(4, 4));
    assertThat(KafkaVersion.isOn(Map.of(), setting)).isFalse();
  }
}
