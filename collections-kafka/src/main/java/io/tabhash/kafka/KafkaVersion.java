package io.tabhash.kafka;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.query.ResultOrder;
import org.jspecify.annotations.Nullable;

/**
 * What the application's Kafka Streams offers. This asks for features and not for the version
 * number, since vendors number their builds in other ways: Confluent's 7.6 is Kafka 3.6.
 */
final class KafkaVersion {
  private static final String OLDEST = "3.7";

  private KafkaVersion() {}

  /** Refuses a version that is too old, before Kafka meets a missing method in mid-stream. */
  static void requireSupported() {
    try {
      var unused = ResultOrder.ANY; // new in the oldest version that works
    } catch (NoClassDefFoundError e) {
      throw new IllegalStateException(
          "tabhash's store needs Kafka Streams %s or later, but this application has %s"
              .formatted(OLDEST, name()),
          e);
    }
  }

  /** {@return the version, for messages} A shaded jar may have lost it. */
  static String name() {
    var release = new Properties();
    try (InputStream in =
        StreamsConfig.class.getResourceAsStream("/kafka/kafka-streams-version.properties")) {
      if (in != null) {
        release.load(in);
      }
    } catch (IOException unreadable) {
      release.clear();
    }
    return release.getProperty("version", "an older one");
  }

  /** {@return the value of a setting, or null if this version of Kafka would ignore it} */
  static @Nullable Object setting(Map<String, Object> configs, String name) {
    return StreamsConfig.configDef().names().contains(name) ? configs.get(name) : null;
  }

  /** {@return whether a setting is true, and this version of Kafka knows it} */
  static boolean isOn(Map<String, Object> configs, String name) {
    return Boolean.parseBoolean(String.valueOf(setting(configs, name)).strip());
  }
}
