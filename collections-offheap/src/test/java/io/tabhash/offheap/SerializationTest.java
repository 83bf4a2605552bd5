package io.tabhash.offheap;

import static io.tabhash.offheap.Sample.entriesOf;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tabhash.Hashing;
import io.tabhash.LongLongMap;
import io.tabhash.OffHeapTable;
import io.tabhash.TableConfig;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("once")
@Tag(TableType.TABULATED)
@SuppressWarnings("BanSerializableRead")
class SerializationTest {
  static byte[] serialize(Object object) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(object);
    }
    return bytes.toByteArray();
  }

  private static Object deserialize(byte[] bytes) throws IOException, ClassNotFoundException {
    return new ObjectInputStream(new ByteArrayInputStream(bytes)).readObject();
  }

  @SuppressWarnings("unchecked")
  static <T> T copyOf(T object) throws Exception {
    return (T) deserialize(serialize(object));
  }

  /** The committed files must never change: a new form gets new files beside them. */
  @ParameterizedTest
  @MethodSource("io.tabhash.offheap.Sample#allAndViews")
  void theCommittedSampleIsRead(Sample sample) throws Exception {
    Object read;
    try (InputStream in = getClass().getResourceAsStream("serial/" + sample + "-v1.bin")) {
      read = new ObjectInputStream(in).readObject();
    }
    assertThat(read).hasSameClassAs(sample.make());
    assertThat(entriesOf(read)).isEqualTo(entriesOf(sample.make()));
    if (read instanceof LongLongLinearMap map) {
      assertThat(map.missingValue()).isEqualTo(-7);
      assertThat(map.stats().hashing()).isEqualTo(Hashing.ADAPTIVE);
      map.ensureCapacity(5000);
      assertThat(map.capacity()).isEqualTo(1000);
    }
  }

  @ParameterizedTest
  @MethodSource("io.tabhash.offheap.Sample#all")
  void aCopyOutlivesItsOriginalAndIsSharedAsThatWas(Sample sample) throws Exception {
    Object original = sample.make();
    List<Object> copies = copyOf(List.of(original, "between", original));
    Sample.close(original);

    assertThat(copies.get(0)).isSameAs(copies.get(2)).hasSameClassAs(original);
    assertThat(entriesOf(copies.get(0))).isEqualTo(entriesOf(sample.make()));
  }

  @ParameterizedTest
  @MethodSource("io.tabhash.offheap.Sample#inNativeMemory")
  void theFormNamesNoHiddenClassAndAClosedTableHasNone(Sample sample) throws Exception {
    Object table = sample.make();
    String form = new String(serialize(table), ISO_8859_1);
    assertThat(Pattern.compile("io.tabhash[\\w./$]*").matcher(form).results().map(r -> r.group()))
        .containsExactly(table.getClass().getName());

    Sample.close(table);
    assertThatIllegalStateException().isThrownBy(() -> serialize(table));
  }

  @Every.TypeInMemory
  @Tag("slow")
  void aLargeCopyIsASoundTableWithTheSameSettings(TableType type) throws Exception {
    TableConfig config =
        TableConfig.defaults().seed(3).loadFactor(0.5).missingValue(-2).hashing(Hashing.ADAPTIVE);
    try (Subject original = type.create(config)) {
      original.addEach(type.randomKeys(40_000));
      byte[] snapshot = Snapshots.bytesOf(original.table);
      try (OffHeapTable copy = copyOf(original.table);
          OffHeapTable expected =
              Snapshots.read(type, new ByteArrayInputStream(snapshot), config)) {
        assertThat(Snapshots.bytesOf(copy)).isEqualTo(Snapshots.bytesOf(expected));
        assertThat(copy.capacity()).isEqualTo(expected.capacity());
        copy.ensureCapacity(100_000);
        assertThat(copy).isEqualTo(original.table);
      }
    }
  }

  @Test
  void neitherTheExpectedSizeNorATinyLoadFactorClaimsMemory() throws Exception {
    try (var map = new LongLongLinearMap(TableConfig.defaults().loadFactor(1e-4).expectedSize(99));
        var copy = copyOf(map)) {
      assertThat(map.offHeapBytes()).isGreaterThan(10_000_000);
      assertThat(copy.offHeapBytes()).isLessThan(2000);
    }
  }

  @Test
  void aMappedDictionaryComesBackInMemory(@TempDir Path folder) throws Exception {
    long[] keys = LongStream.range(0, 50_000).toArray();
    LongLongDictionary.of(keys, keys, -7).writeTo(folder.resolve("prices"));
    var mapped = LongLongDictionary.open(folder.resolve("prices"));
    LongLongDictionary copy = copyOf(mapped);

    assertThat(copy.getEntries()).hasSize(keys.length).isEqualTo(mapped.getEntries());
    mapped.closeNow();
    assertThat(copy.get(-1)).isEqualTo(-7);
  }

  /** A class whose fields were {@code HashMap}s. */
  private static final class Book implements Serializable {
    private static final long serialVersionUID = 1;

    final LongObjectMap<Order> orders = new LongObjectMap<>();
    final Map<Long, Order> view = orders.asMap();
    final LongLongMap volumes = new LongLongCuckooMap();
  }

  private static final class Order implements Serializable {
    private static final long serialVersionUID = 1;

    final Book book;
    final LongObjectMap<Order> orders;
    final Map<Long, Order> view;

    Order(Book book) {
      this.book = book;
      orders = book.orders;
      view = book.view;
    }
  }

  @Test
  void valuesMayReferBackToTheirMapOrItsViewWhereverTheWritingStarts() throws Exception {
    var book = new Book();
    LongStream.range(0, 100).forEach(key -> book.orders.put(key, new Order(book)));
    book.volumes.put(1, 500);

    for (Book copy :
        List.of(
            copyOf(book),
            copyOf(book.orders).get(5).book,
            copyOf(book.view).get(5L).book,
            copyOf(book.orders.get(5)).book)) {
      Order order = copy.orders.get(7);
      assertThat(order.book).isSameAs(copy);
      assertThat(order.orders).isSameAs(copy.orders);
      order.view.put(100L, order);
      assertThat(copy.view.remove(100L)).isSameAs(order);
      assertThat(order.view).hasSize(100).containsKey(99L);
      assertThat(copy.volumes).isEqualTo(book.volumes);
    }
  }

  @Test
  void aValueThatIsNotSerializableIsNamed() {
    try (var map = new LongObjectMap<Thread>()) {
      map.put(1, Thread.currentThread());
      assertThatThrownBy(() -> serialize(map))
          .isInstanceOf(NotSerializableException.class)
          .hasMessageContaining("Thread");
    }
  }

  @ParameterizedTest
  @MethodSource("io.tabhash.offheap.Sample#all")
  void aCutStreamIsRefused(Sample sample) throws Exception {
    byte[] bytes = serialize(sample.make());
    for (int length = 0; length < bytes.length; length += 1 + bytes.length / 500) {
      byte[] cut = Arrays.copyOf(bytes, length);
      assertThatIOException().isThrownBy(() -> deserialize(cut));
    }
  }

  @Every.TypeInMemory
  void aFlippedBitInSettingsOrEntriesIsRefusedAndLeaksNothing(TableType type) throws Exception {
    byte[] bytes;
    int payload;
    try (Subject subject = type.filledWith(1, 2, 3)) {
      bytes = serialize(subject.table);
      payload = 27 + Snapshots.bytesOf(subject.table).length;
    }
    long before = OffHeap.liveBytes();
    for (int at = bytes.length - 1 - payload; at < bytes.length - 1; at++) {
      byte[] damaged = bytes.clone();
      damaged[at] ^= 4;
      assertThatIOException()
          .isThrownBy(() -> deserialize(damaged))
          .withMessageMatching("the stream .*(damaged|version|magic).*");
    }
    assertThat(OffHeap.liveBytes()).isLessThanOrEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"objects", "int-objects"})
  void aMapOfObjectsKeepsItsSecondForm(String name) throws Exception {
    Object map =
        Sample.all().filter(sample -> sample.name().equals(name)).findAny().orElseThrow().make();
    try (InputStream in = getClass().getResourceAsStream("serial/" + name + "-v2.bin")) {
      assertThat(deserialize(in.readAllBytes())).isEqualTo(map);
    }
  }

  /** Java's own format protects neither the values nor the class's name. */
  @Test
  void noFlippedBitChangesTheKeysOfAMapOfObjects() throws Exception {
    Map<Long, String> wide = Map.of(1000L, "v", Long.MIN_VALUE, "w");
    Map<Integer, String> narrow = Map.of(1000, "v", -1, "w");
    for (Object map : List.of(LongObjectMap.copyOf(wide), IntObjectMap.copyOf(narrow))) {
      byte[] bytes = serialize(map);
      int refusals = 0;
      int start = new String(bytes, ISO_8859_1).indexOf("xpw") + 2; // past the class
      for (int bit = 8 * start; bit < 8 * bytes.length; bit++) {
        byte[] damaged = bytes.clone();
        damaged[bit / 8] ^= (byte) (1 << bit % 8);
        try (var read = (OffHeapTable) deserialize(damaged)) {
          assertThat(keysOf(read)).as("bit %s", bit).isEqualTo(keysOf(map));
        } catch (IOException refused) {
          refusals++;
        }
      }
      assertThat(refusals).isGreaterThan(7 * (bytes.length - start));
    }
  }

  private static Set<?> keysOf(Object map) {
    return map instanceof LongObjectMap<?> wide
        ? wide.asMap().keySet()
        : ((IntObjectMap<?>) map).asMap().keySet();
  }
}
