package io.tabhash.bench.measure;

import com.sun.management.ThreadMXBean;
import io.tabhash.LongLongMap;
import io.tabhash.offheap.LongLongLinearMap;
import io.tabhash.random.TabulationRandom;
import io.tabhash.sketch.BottomKSketch;
import java.lang.management.ManagementFactory;
import java.util.SplittableRandom;

/**
 * The program that {@link LifeCommand} starts in a fresh JVM. It prints one line: the bytes that
 * its calls allocated, then the nanoseconds of its constructor, of its first million elements, and
 * of each window after them.
 */
final class LifeRun {
  static final String MARK = "life";

  private static final int LENGTH = 1024;

  /** A bulk call, and how many of them take about 30 ms on the scalar path. */
  enum Bulk {
    GET_ALL("getAll", 6_000),
    ADD_ALL("addAll", 6_000),
    LONGS("longs", 100_000),
    DOUBLES("doubles", 50_000),
    SKETCH("sketch", 6_000);

    private final String label;
    private final int callsPerWindow;

    Bulk(String label, int callsPerWindow) {
      this.label = label;
      this.callsPerWindow = callsPerWindow;
    }

    @Override
    public String toString() {
      return label;
    }
  }

  private LifeRun() {}

  /** Takes the call and the number of windows. */
  public static void main(String[] args) {
    ThreadMXBean thread = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    Bulk bulk = Bulk.valueOf(args[0]);
    long[] keys = new SplittableRandom(1).longs(LENGTH).toArray();
    long[] nanos = new long[2 + Integer.parseInt(args[1])];
    long start = System.nanoTime();
    Runnable call = create(bulk, keys);
    nanos[0] = System.nanoTime() - start;
    long before = thread.getCurrentThreadAllocatedBytes();
    for (int i = 1; i < nanos.length; i++) {
      nanos[i] = time(call, i == 1 ? 1_000_000 / LENGTH : bulk.callsPerWindow);
    }
    var line = new StringBuilder().append(thread.getCurrentThreadAllocatedBytes() - before);
    for (long each : nanos) {
      line.append(' ').append(each);
    }
    System.out.println(MARK + " " + line);
  }

  private static Runnable create(Bulk bulk, long[] keys) {
    long[] longs = new long[LENGTH];
    double[] doubles = new double[LENGTH];
    if (bulk == Bulk.SKETCH) {
      var sketch = new BottomKSketch(4, 1); // so small that keys which repeat seldom get in
      return () -> sketch.addAll(keys);
    }
    if (bulk == Bulk.LONGS || bulk == Bulk.DOUBLES) {
      TabulationRandom random = TabulationRandom.of(1);
      return bulk == Bulk.LONGS ? () -> random.fill(longs) : () -> random.fill(doubles);
    }
    LongLongMap map = new LongLongLinearMap(LENGTH);
    map.putAll(keys, keys);
    return bulk == Bulk.GET_ALL ? () -> map.getAll(keys, longs) : () -> map.addAll(keys, keys);
  }

  private static long time(Runnable call, int calls) {
    long start = System.nanoTime();
    for (int i = 0; i < calls; i++) {
      call.run();
    }
    return System.nanoTime() - start;
  }
}
