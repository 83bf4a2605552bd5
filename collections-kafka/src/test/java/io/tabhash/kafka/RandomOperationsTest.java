package io.tabhash.kafka;

import static io.tabhash.kafka.Task.rows;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.serialization.BytesSerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.query.KeyQuery;
import org.apache.kafka.streams.query.PositionBound;
import org.apache.kafka.streams.query.Query;
import org.apache.kafka.streams.query.RangeQuery;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Makes each call on our store and on Kafka's in-memory one, and compares the answers. */
class RandomOperationsTest {
  /** Few, so that keys meet and are each other's prefixes; and on both sides of the sign. */
  private static final byte[] ALPHABET = {0, 1, 0x7F, (byte) 0x80, (byte) 0xFE, (byte) 0xFF};

  private SplittableRandom random;
  private KeyValueStore<Bytes, byte[]> ours;
  private KeyValueStore<Bytes, byte[]> theirs;
  private boolean transactional;
  private int longestKey;

  @ParameterizedTest
  @CsvSource({"1, 2, false", "2, 3, false", "3, 5, false", "4, 2, true", "5, 4, true"})
  void answersAsTheInMemoryStoreDoes(long seed, int longestKey, boolean transactional) {
    this.longestKey = longestKey;
    this.transactional = transactional;
    random = new SplittableRandom(seed);
    Map<String, Object> settings = transactional ? Task.TRANSACTIONAL : Map.of();
    try (var ourTask = new Task(8 << 20, settings);
        var theirTask = new Task(Stores.inMemoryKeyValueStore("orders"), settings)) {
      ours = ourTask.store;
      theirs = theirTask.store;
      for (int step = 0; step < 12_000; step++) {
        switch (random.nextInt(40)) {
          case 0 -> scan();
          case 1 -> scanBesideWrites();
          case 2 -> rangeQuery();
          case 3 -> commit();
          case 4, 5, 6, 7, 8, 9, 10, 11 -> read();
          default -> write();
        }
      }
      commit();
      assertThat(rows(ours.all())).hasSizeGreaterThan(10).isEqualTo(rows(theirs.all()));
    }
  }

  private void write() {
    Bytes key = key();
    byte[] value = valueOrNull();
    switch (random.nextInt(8)) {
      case 0 -> same(store -> store.delete(key));
      case 1 -> same(store -> store.putIfAbsent(key, value));
      case 2 -> {
        var batch = new ArrayList<>(List.of(KeyValue.pair(key, value)));
        for (int more = random.nextInt(5); more > 0; more--) {
          batch.add(KeyValue.pair(random.nextBoolean() ? key : key(), valueOrNull()));
        }
        both(store -> store.putAll(batch));
      }
      default -> both(store -> store.put(key, value));
    }
  }

  private void read() {
    Bytes key = key();
    IsolationLevel level = level();
    same(store -> store.get(key));
    same(store -> Task.view(store, level).get(key));
    same(store -> ask(store, KeyQuery.withKey(key), level));
  }

  private void commit() {
    both(Task::commit);
    same(KeyValueStore::approximateNumEntries);
  }

  private void scan() {
    var scan = someScan();
    same(store -> rows(scan.apply(store)));
  }

  private Function<KeyValueStore<Bytes, byte[]>, KeyValueIterator<Bytes, byte[]>> someScan() {
    IsolationLevel level = level();
    Bytes from = keyOrNull();
    Bytes to = keyOrNull();
    Bytes prefix = prefix();
    return switch (random.nextInt(5)) {
      case 0 -> store -> Task.view(store, level).all();
      case 1 -> store -> Task.view(store, level).reverseAll();
      case 2 -> store -> Task.view(store, level).range(from, to);
      case 3 -> store -> Task.view(store, level).reverseRange(from, to);
      default -> store -> Task.view(store, level).prefixScan(prefix, new BytesSerializer());
    };
  }

  /**
   * Kafka's transactional store shows a snapshot instead, which the contract allows too. Before
   * version 4, its store gives deleted keys with null.
   */
  private void scanBesideWrites() {
    if (transactional || !Task.kafkaIsAtLeast(4, 0)) {
      return;
    }
    var scan = someScan();
    try (var mine = scan.apply(ours);
        var other = scan.apply(theirs)) {
      for (int row = 0; row < 30; row++) {
        write();
        assertThat(mine.hasNext()).isEqualTo(other.hasNext());
        if (other.hasNext()) {
          assertThat(mine.peekNextKey()).isEqualTo(other.peekNextKey());
          assertThat(Task.show(mine.next())).isEqualTo(Task.show(other.next()));
        }
      }
    }
  }

  private void rangeQuery() {
    RangeQuery<Bytes, byte[]> range = RangeQuery.withRange(keyOrNull(), keyOrNull());
    var query =
        List.of(range, range.withAscendingKeys(), range.withDescendingKeys())
            .get(random.nextInt(3));
    IsolationLevel level = level();
    same(store -> rows(ask(store, query, level)));
  }

  private static <R> R ask(KeyValueStore<?, ?> store, Query<R> query, IsolationLevel level) {
    return store.query(query, PositionBound.unbounded(), Task.queryAt(level)).getResult();
  }

  private void both(Consumer<KeyValueStore<Bytes, byte[]>> call) {
    call.accept(ours);
    call.accept(theirs);
  }

  private void same(Function<KeyValueStore<Bytes, byte[]>, Object> call) {
    assertThat(call.apply(ours)).isEqualTo(call.apply(theirs));
  }

  private IsolationLevel level() {
    return random.nextBoolean() ? IsolationLevel.READ_COMMITTED : IsolationLevel.READ_UNCOMMITTED;
  }

  private Bytes key() {
    var key = new byte[random.nextInt(longestKey + 1)];
    for (int i = 0; i < key.length; i++) {
      key[i] = ALPHABET[random.nextInt(ALPHABET.length)];
    }
    return Bytes.wrap(key);
  }

  private Bytes keyOrNull() {
    return random.nextInt(4) == 0 ? null : key();
  }

  /** Kafka's store mishandles one that is empty or ends in FF, so ContractTest has those. */
  private Bytes prefix() {
    byte[] prefix = Arrays.copyOf(key().get(), random.nextInt(1, 3));
    return prefix[prefix.length - 1] == (byte) 0xFF ? prefix() : Bytes.wrap(prefix);
  }

  private byte[] valueOrNull() {
    if (random.nextInt(6) == 0) {
      return null;
    }
    var value = new byte[random.nextInt(20) == 0 ? random.nextInt(600) : random.nextInt(12)];
    random.nextBytes(value);
    return value;
  }
}
