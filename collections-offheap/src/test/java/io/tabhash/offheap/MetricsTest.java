package io.tabhash.offheap;

import static io.tabhash.offheap.Internals.work;
import static io.tabhash.offheap.TableType.SEEDED;
import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.OffHeapTable;
import io.tabhash.TableConfig;
import io.tabhash.TableMXBean;
import io.tabhash.offheap.table.Tuned;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.MBeanServerFactory;
import javax.management.ObjectName;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("once")
class MetricsTest {
  private static final String KINDS = "io.tabhash.offheap.AnyTable#kinds";

  private static List<Long> figuresOf(TableMXBean metrics) {
    return List.of(
        (long) metrics.getSize(),
        (long) metrics.getCapacity(),
        metrics.getOffHeapBytes(),
        metrics.getResizes(),
        metrics.getReseeds());
  }

  private static List<Long> figuresOf(OffHeapTable table) {
    return List.of(
        (long) table.size(),
        (long) table.capacity(),
        table.offHeapBytes(),
        table.stats().resizes(),
        table.stats().reseeds());
  }

  @ParameterizedTest
  @MethodSource(KINDS)
  void theyFollowATableThroughItsLifeAndReadNoNativeMemory(AnyTable.Kind kind) {
    AnyTable any = kind.create(SEEDED);
    TableMXBean metrics = any.table().metrics();
    for (int size : new int[] {0, 1, 13, 200, 1600}) {
      assertThat(figuresOf(metrics)).isEqualTo(figuresOf(any.table()));
      any.fill(size);
    }
    IntStream.range(10, 1600).forEach(any.remover());
    any.table().trim();
    List<Long> last = figuresOf(any.table());
    assertThat(work(() -> assertThat(figuresOf(metrics)).isEqualTo(last))).isZero();
    assertThat(metrics.getResizes()).isPositive();

    Sample.close(any.table());
    assertThat(figuresOf(metrics)).containsExactly(0L, 0L, 0L, last.get(3), last.get(4));
    assertThat(any.table().metrics()).isSameAs(metrics);
  }

  @Every.TypeInMemory
  void theyCountReseeds(TableType type) {
    try (Subject subject = type.create(SEEDED.expectedSize(100 * type.slots()))) {
      subject.addEach(Internals.keysAt(subject, 1, 60 * type.slots()));
      assertThat(subject.table.metrics().getReseeds())
          .isPositive()
          .isEqualTo(subject.table.stats().reseeds());
    }
  }

  @ParameterizedTest
  @MethodSource(KINDS)
  void anotherThreadReadsThemBesideGrowthTrimsAndCloses(AnyTable.Kind kind) {
    var watched = new AtomicReference<TableMXBean>();
    var readings = new AtomicLong();
    try (var racers = new Racers()) {
      for (int round = 0; round < 10; round++) {
        AnyTable any = kind.create(Tuned.tinySteps(TableConfig.defaults()));
        watched.set(any.table().metrics());
        if (round == 0) {
          racers.repeat(
              step -> {
                readings.incrementAndGet();
                assertThat(watched.get().getSize()).isLessThanOrEqualTo(600);
                assertThat(figuresOf(watched.get())).allMatch(figure -> figure >= 0);
              });
          Racers.await(() -> readings.get() > 0);
        }
        any.fill(600).table().clear();
        any.table().trim();
        any.fill(100).table().close();
      }
    }
  }

  @Test
  void jmxTakesThemAsTheyAre() throws JMException {
    MBeanServer server = MBeanServerFactory.newMBeanServer();
    var name = new ObjectName("test:type=Table");
    try (var map = new LongDoubleLinearMap()) {
      server.registerMBean(map.metrics(), name);
      map.put(1, 1.5);
      assertThat(server.getAttribute(name, "Size")).isEqualTo(1);
      assertThat(server.getAttribute(name, "OffHeapBytes")).isEqualTo(map.offHeapBytes());
      assertThat(server.getMBeanInfo(name).getAttributes()).hasSize(5);
    }
  }

  @Test
  void aTableKeepsItsMetricsAndTheyDoNotKeepIt() {
    var held = new AtomicReference<>(new LongLongLinearMap());
    IntStream.range(0, 100).forEach(key -> held.get().put(key, key));
    var weakly = new WeakReference<>(held.get().metrics());
    Collector.collectDroppedTables();
    TableMXBean metrics = weakly.get();
    assertThat(metrics.getSize()).isEqualTo(held.get().size());
    long resizes = metrics.getResizes();

    held.set(null);
    Collector.collectUntil(() -> metrics.getOffHeapBytes() == 0);
    assertThat(figuresOf(metrics)).containsExactly(0L, 0L, 0L, resizes, 0L);
  }
}
