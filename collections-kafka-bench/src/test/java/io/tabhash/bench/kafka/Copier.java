package io.tabhash.bench.kafka;

import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;

/** Puts each record into a store. */
final class Copier extends ContextualProcessor<String, String, Void, Void> {
  private final String store;

  Copier(String store) {
    this.store = store;
  }

  @Override
  public void process(Record<String, String> record) {
    context().<KeyValueStore<String, String>>getStateStore(store).put(record.key(), record.value());
  }
}
