package io.tabhash.bench.kafka.measure;

import io.tabhash.kafka.TabhashStores;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.Stores;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The contenders, each with the set-up that its users would give it. */
enum Store {
  TABHASH,
  IN_MEMORY,
  ROCKSDB,
  ROCKSDB_TUNED;

  static final String NAME = "counts";

  /** RocksDB's is the one that the DSL takes by default. Our cap is by the manual's rule. */
  KeyValueBytesStoreSupplier supplier(int keys) {
    return switch (this) {
      case TABHASH -> TabhashStores.keyValueStore(NAME, 127L * keys + (64 << 10));
      case IN_MEMORY -> Stores.inMemoryKeyValueStore(NAME);
      case ROCKSDB, ROCKSDB_TUNED -> Stores.persistentTimestampedKeyValueStore(NAME);
    };
  }

  boolean keepsFiles() {
    return this == ROCKSDB || this == ROCKSDB_TUNED;
  }

  /** Half a gigabyte for Kafka, and three times what the store keeps there. */
  long heapMebibytes(int keys) {
    return 512 + (this == IN_MEMORY ? (3 * 128L * keys) >> 20 : 0);
  }

  Properties config(String application, String broker) {
    var config = new Properties();
    config.put(StreamsConfig.APPLICATION_ID_CONFIG, application);
    config.put(StreamsConfig.BOOTSTRAP_SERVERS_CONFIG, broker);
    if (this == ROCKSDB_TUNED) {
      config.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, RocksDbInMemory.class);
    }
    return config;
  }

  /** {@return its name in options and tables} */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Takes the spellings that picocli would, but lists each store once when it refuses one. */
  static final class Converter implements ITypeConverter<Store> {
    @Override
    public Store convert(String text) {
      for (Store store : values()) {
        if (text.equalsIgnoreCase(store.toString()) || text.equalsIgnoreCase(store.name())) {
          return store;
        }
      }
      throw new TypeConversionException(
          "expected one of %s but was '%s'".formatted(List.of(values()), text));
    }
  }
}
