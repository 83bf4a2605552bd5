package io.tabhash.kafka;

import static io.tabhash.kafka.Task.hex;
import static io.tabhash.kafka.Task.key;
import static io.tabhash.kafka.Task.rows;
import static io.tabhash.kafka.Task.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.kafka.common.serialization.BytesSerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.errors.ProcessorStateException;
import org.apache.kafka.streams.state.KeyValueStore;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The corners of {@code KeyValueStore} for which Kafka's in-memory store is no model. */
class ContractTest {
  @AutoClose private final Task task = new Task(8 << 20);
  private final KeyValueStore<Bytes, byte[]> store = task.store;

  private void putEmpty(String... keys) {
    Arrays.stream(keys).forEach(key -> store.put(hex(key), new byte[0]));
  }

  private List<String> startingWith(String prefix) {
    return rows(store.prefixScan(hex(prefix), new BytesSerializer()));
  }

  @Test
  void scansInUnsignedOrder() {
    putEmpty("ff", "80", "7f", "", "0000", "00");
    assertThat(rows(store.all())).containsExactly("=", "00=", "0000=", "7f=", "80=", "ff=");
    assertThat(rows(store.reverseRange(hex("7f"), hex("80")))).containsExactly("80=", "7f=");
    assertThat(rows(store.range(hex("80"), hex("7f")))).isEmpty();
  }

  @Test
  void takesPrefixesThatHaveNoSuccessor() {
    putEmpty("01", "01ff", "01ff00", "02", "ff", "ffff", "ffff01");
    assertThat(startingWith("01ff")).containsExactly("01ff=", "01ff00=");
    assertThat(startingWith("ffff")).containsExactly("ffff=", "ffff01=");
    assertThat(startingWith("")).hasSize(7);
  }

  @Test
  void scansKeysOfAnyLength() {
    putEmpty("01", "01".repeat(65), "01".repeat(70_000), "02".repeat(200));
    assertThat(startingWith("01".repeat(65))).hasSize(2);
  }

  @Test
  void givesWhatHasNextPromisedAlthoughItIsDeleted() {
    putEmpty("01", "02", "03");
    try (var scan = store.all()) {
      assertThat(scan.hasNext()).isTrue();
      store.delete(hex("01"));
      store.delete(hex("02"));
      assertThat(scan.next().key).isEqualTo(hex("01"));
      assertThat(scan.next().key).isEqualTo(hex("03"));
      assertThatExceptionOfType(NoSuchElementException.class).isThrownBy(scan::next);
      assertThatExceptionOfType(NoSuchElementException.class).isThrownBy(scan::peekNextKey);
    }
  }

  @Test
  void aScanThatRewritesTheStoreMeetsEachOldKeyOnce() {
    for (int i = 0; i < 5000; i++) {
      store.put(key(i), text("old"));
    }
    int met = 0;
    try (var scan = store.all()) {
      for (; scan.hasNext(); met++) {
        assertThat(scan.next().key).isEqualTo(key(met));
        store.delete(key(met));
        store.put(key(10_000 + met), text("new"));
        store.put(key(20_000 + met), text("new"));
      }
    }
    assertThat(met).isEqualTo(5000);
    assertThat(store.approximateNumEntries()).isEqualTo(10_000);
  }

  @Test
  void aClosedIteratorSaysSo() {
    var scan = store.all();
    scan.close();
    scan.close();
    assertThatIllegalStateException().isThrownBy(scan::hasNext).withMessageContaining("closed");
  }

  @Test
  void sharesNoArrayWithItsCaller() {
    byte[] key = text("k");
    byte[] value = text("v");
    store.put(Bytes.wrap(key), value);
    key[0] = 0;
    value[0] = 0;
    store.get(Bytes.wrap(text("k")))[0] = 0;
    assertThat(rows(store.all())).containsExactly("6b=76");
  }

  @Test
  void refusesNullKeysBeforeAnythingChanges() {
    var batch = List.of(KeyValue.pair(key(1), text("v")), KeyValue.pair((Bytes) null, text("v")));
    assertThatNullPointerException().isThrownBy(() -> store.putAll(batch));
    assertThatNullPointerException().isThrownBy(() -> store.put(null, text("v")));
    assertThatNullPointerException().isThrownBy(() -> store.get(null));
    assertThatNullPointerException().isThrownBy(() -> store.delete(null));
    assertThatNullPointerException()
        .isThrownBy(() -> store.prefixScan(null, new BytesSerializer()));
    assertThat(store.approximateNumEntries()).isZero();
  }

  @Test
  void aKeyThatIsTooLongIsAbsentAndCannotBePut() {
    Bytes longest = Bytes.wrap(new byte[1 << 20]);
    Bytes tooLong = Bytes.wrap(new byte[(1 << 20) + 1]);
    store.put(longest, text("v"));
    assertThatExceptionOfType(ProcessorStateException.class)
        .isThrownBy(() -> store.put(tooLong, text("v")))
        .withMessageContainingAll("\"orders\"", "1048577");
    assertThat(store.get(tooLong)).isNull();
    assertThat(store.delete(tooLong)).isNull();
    assertThat(store.delete(longest)).isEqualTo(text("v"));
  }

  @Test
  void restoresPutsAndTombstones() {
    task.restorer.restore(text("a"), text("1"));
    task.restorer.restore(text("b"), text("2"));
    task.restorer.restore(text("a"), null);
    task.restorer.restore(text("b"), text("33"));
    task.restorer.restore(text("c"), null);
    assertThat(rows(store.all())).containsExactly("62=3333");
  }
}
