package io.tabhash.offheap.view;

import io.tabhash.TableMXBean;
import io.tabhash.offheap.table.Engine;
import io.tabhash.offheap.table.Reading;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.WeakHashMap;

/** The metrics of an engine, which it holds weakly, so that a registry keeps no dropped table. */
public final class Metrics implements TableMXBean {
  /**
   * Keeps each for as long as its engine, which so needs no field. Micrometer's gauges hold theirs
   * weakly, and would otherwise turn to NaN at the next collection.
   */
  private static final Map<Engine, Metrics> KEPT = new WeakHashMap<>();

  private final WeakReference<Engine> engine;
  private volatile Reading last;

  private Metrics(Engine engine) {
    this.engine = new WeakReference<>(engine);
    last = engine.reading();
  }

  public static synchronized TableMXBean of(Engine engine) {
    return KEPT.computeIfAbsent(engine, Metrics::new);
  }

  private Reading read() {
    VarHandle.acquireFence(); // or the JIT could take the reading out of a polling loop
    Engine present = engine.get();
    Reading reading = present == null ? last.closed() : present.reading();
    last = reading;
    return reading;
  }

  @Override
  public int getSize() {
    return read().size();
  }

  @Override
  public int getCapacity() {
    return read().capacity();
  }

  @Override
  public long getOffHeapBytes() {
    return read().offHeapBytes();
  }

  @Override
  public long getResizes() {
    return read().resizes();
  }

  @Override
  public long getReseeds() {
    return read().reseeds();
  }

  @Override
  public String toString() {
    Reading now = read();
    return "Metrics[size=%s, capacity=%s, offHeapBytes=%s, resizes=%s, reseeds=%s]"
        .formatted(now.size(), now.capacity(), now.offHeapBytes(), now.resizes(), now.reseeds());
  }
}
