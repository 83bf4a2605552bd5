package io.tabhash.offheap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.common.collect.testing.ConcurrentMapTestSuiteBuilder;
import com.google.common.collect.testing.MapTestSuiteBuilder;
import com.google.common.collect.testing.SampleElements;
import com.google.common.collect.testing.SetTestSuiteBuilder;
import com.google.common.collect.testing.TestMapGenerator;
import com.google.common.collect.testing.TestSetGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.MapFeature;
import io.tabhash.LongLongMap;
import io.tabhash.TableConfig;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Map.Entry;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import junit.framework.TestFailure;
import junit.framework.TestResult;
import junit.framework.TestSuite;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Guava testlib's suites, with no test suppressed, on the view of every type. */
@Tag("slow")
@Tag("once")
@Tag(TableType.TABULATED)
@Tag("anyJdk")
class ViewContractTest {
  private static final TableConfig CONFIG = TableConfig.defaults().expectedSize(0);

  // The first key is the one kept aside, and the second value is the missing value.
  private static final Samples<Long> LONGS =
      new Samples<>(List.of(0L, Long.MIN_VALUE, -1L, 1L << 32, Long.MAX_VALUE), Long[]::new);
  private static final Samples<Integer> INTS =
      new Samples<>(List.of(0, Integer.MIN_VALUE, -1, 1000, Integer.MAX_VALUE), Integer[]::new);
  private static final Samples<Double> DOUBLES =
      new Samples<>(List.of(0.0, -0.0, Double.NaN, 1.5, Double.NEGATIVE_INFINITY), Double[]::new);
  private static final Samples<String> STRINGS =
      new Samples<>(List.of("a", "b", "c", "d", "e"), String[]::new);

  @TestFactory
  Stream<DynamicTest> maps() {
    return Stream.of(
        map("LongLongLinear", LONGS, LONGS, config -> new LongLongLinearMap(config).asMap()),
        map("LongLongCuckoo", LONGS, LONGS, config -> new LongLongCuckooMap(config).asMap()),
        map("LongIntLinear", LONGS, INTS, config -> new LongIntLinearMap(config).asMap()),
        map("LongIntCuckoo", LONGS, INTS, config -> new LongIntCuckooMap(config).asMap()),
        map("IntLongLinear", INTS, LONGS, config -> new IntLongLinearMap(config).asMap()),
        map("IntLongCuckoo", INTS, LONGS, config -> new IntLongCuckooMap(config).asMap()),
        map("IntIntLinear", INTS, INTS, config -> new IntIntLinearMap(config).asMap()),
        map("IntIntCuckoo", INTS, INTS, config -> new IntIntCuckooMap(config).asMap()),
        map("LongDoubleLinear", LONGS, DOUBLES, config -> new LongDoubleLinearMap(config).asMap()),
        map("LongDoubleCuckoo", LONGS, DOUBLES, config -> new LongDoubleCuckooMap(config).asMap()),
        map("IntDoubleLinear", INTS, DOUBLES, config -> new IntDoubleLinearMap(config).asMap()),
        map("IntDoubleCuckoo", INTS, DOUBLES, config -> new IntDoubleCuckooMap(config).asMap()),
        map("IntObject", INTS, STRINGS, config -> new IntObjectMap<String>(config).asMap()),
        map("LongObject", LONGS, STRINGS, config -> new LongObjectMap<String>(config).asMap()));
  }

  @Test
  void theConcurrentMap() {
    Function<TableConfig, Map<Long, Long>> empty =
        config -> new LongLongConcurrentMap(config).asMap();
    var builder =
        ConcurrentMapTestSuiteBuilder.using(new Maps<>(LONGS, LONGS, empty))
            .named("LongLongConcurrent")
            .withFeatures(
                CollectionSize.ANY,
                CollectionFeature.SERIALIZABLE,
                CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
                MapFeature.GENERAL_PURPOSE,
                MapFeature.ALLOWS_ANY_NULL_QUERIES);
    assertPasses(builder.createTestSuite(), 800);
  }

  /** Each of its thousands of maps needs a close, or the process would run out of descriptors. */
  @Test
  void theWriterOfAMappedMap() {
    List<LongLongMap> open = new ArrayList<>();
    Function<TableConfig, Map<Long, Long>> empty =
        config -> {
          open.add(Unnamed.longs(config));
          return open.get(open.size() - 1).asMap();
        };
    var builder =
        MapTestSuiteBuilder.using(new Maps<>(LONGS, LONGS, empty))
            .named("LongLongMapped")
            .withTearDown(
                () -> {
                  open.forEach(LongLongMap::close);
                  open.clear();
                })
            .withFeatures(
                CollectionSize.ANY,
                CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
                MapFeature.GENERAL_PURPOSE,
                MapFeature.ALLOWS_ANY_NULL_QUERIES,
                MapFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION);
    assertPasses(builder.createTestSuite(), 800);
  }

  @Test
  void theReaderOfAMappedMap() {
    var builder =
        MapTestSuiteBuilder.using(
                new Maps<>(LONGS, LONGS, config -> new HashMap<>(), ViewContractTest::readerOf))
            .named("LongLongMappedReader")
            .withFeatures(CollectionSize.ANY, MapFeature.ALLOWS_ANY_NULL_QUERIES);
    assertPasses(builder.createTestSuite(), 500);
  }

  private static Map<Long, Long> readerOf(Map<Long, Long> entries) {
    var buffer = new UnsafeBuffer(ByteBuffer.allocateDirect(LongLongMappedMap.bytesFor(8)));
    try (var writer = LongLongMappedMap.wrap(buffer, CONFIG)) {
      writer.asMap().putAll(entries);
    }
    return LongLongMappedMap.wrapReadOnly(buffer).asMap();
  }

  @TestFactory
  Stream<DynamicTest> sets() {
    return Stream.of(
        set("LongLinear", LONGS, config -> new LongLinearSet(config).asSet()),
        set("LongCuckoo", LONGS, config -> new LongCuckooSet(config).asSet()),
        set("IntLinear", INTS, config -> new IntLinearSet(config).asSet()),
        set("IntCuckoo", INTS, config -> new IntCuckooSet(config).asSet()));
  }

  private static <K, V> DynamicTest map(
      String name, Samples<K> keys, Samples<V> values, Function<TableConfig, Map<K, V>> empty) {
    var builder =
        MapTestSuiteBuilder.using(new Maps<>(keys, values, empty))
            .named(name)
            .withFeatures(
                CollectionSize.ANY,
                CollectionFeature.SERIALIZABLE,
                CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
                MapFeature.GENERAL_PURPOSE,
                MapFeature.ALLOWS_ANY_NULL_QUERIES,
                MapFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION);
    return dynamicTest(name, () -> assertPasses(builder.createTestSuite(), 800));
  }

  private static <E> DynamicTest set(
      String name, Samples<E> keys, Function<TableConfig, Set<E>> empty) {
    var builder =
        SetTestSuiteBuilder.using(new Sets<>(keys, empty))
            .named(name)
            .withFeatures(
                CollectionSize.ANY,
                CollectionFeature.SERIALIZABLE,
                CollectionFeature.GENERAL_PURPOSE,
                CollectionFeature.ALLOWS_NULL_QUERIES,
                CollectionFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION);
    return dynamicTest(name, () -> assertPasses(builder.createTestSuite(), 200));
  }

  private static void assertPasses(TestSuite suite, int leastTests) {
    var result = new TestResult();
    suite.run(result);
    List<TestFailure> failures = Collections.list(result.failures());
    failures.addAll(Collections.list(result.errors()));
    assertThat(failures).isEmpty();
    assertThat(result.runCount()).isGreaterThan(leastTests);
  }

  private record Samples<E>(List<E> five, IntFunction<E[]> arrays) {}

  private static <E> SampleElements<E> fiveOf(IntFunction<E> element) {
    return new SampleElements<>(
        element.apply(0), element.apply(1), element.apply(2), element.apply(3), element.apply(4));
  }

  private record Sets<E>(Samples<E> keys, Function<TableConfig, Set<E>> empty)
      implements TestSetGenerator<E> {
    @Override
    public SampleElements<E> samples() {
      return fiveOf(keys.five::get);
    }

    @Override
    public Set<E> create(Object... elements) {
      Set<E> set = empty.apply(CONFIG);
      Collections.addAll(set, Arrays.stream(elements).toArray(keys.arrays));
      return set;
    }

    @Override
    public E[] createArray(int length) {
      return keys.arrays.apply(length);
    }

    @Override
    public Iterable<E> order(List<E> insertionOrder) {
      return insertionOrder;
    }
  }

  @SuppressWarnings({"unchecked", "rawtypes"}) // testlib hands entries over as objects
  private record Maps<K, V>(
      Samples<K> keys,
      Samples<V> values,
      Function<TableConfig, Map<K, V>> empty,
      UnaryOperator<Map<K, V>> finish)
      implements TestMapGenerator<K, V> {
    Maps(Samples<K> keys, Samples<V> values, Function<TableConfig, Map<K, V>> empty) {
      this(keys, values, empty, UnaryOperator.identity());
    }

    @Override
    public SampleElements<Entry<K, V>> samples() {
      return fiveOf(i -> Map.entry(keys.five.get(i), values.five.get((i + 4) % 5)));
    }

    @Override
    public Map<K, V> create(Object... entries) {
      Map<K, V> map = empty.apply(CONFIG);
      for (Entry<K, V> entry : Arrays.stream(entries).toArray(this::createArray)) {
        map.put(entry.getKey(), entry.getValue());
      }
      return finish.apply(map);
    }

    @Override
    public Entry<K, V>[] createArray(int length) {
      return new Entry[length];
    }

    @Override
    public K[] createKeyArray(int length) {
      return keys.arrays.apply(length);
    }

    @Override
    public V[] createValueArray(int length) {
      return values.arrays.apply(length);
    }

    @Override
    public Iterable<Entry<K, V>> order(List<Entry<K, V>> insertionOrder) {
      return insertionOrder;
    }
  }
}
