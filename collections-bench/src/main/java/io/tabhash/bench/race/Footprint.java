package io.tabhash.bench.race;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * The memory of a filled table, in bytes per entry.
 *
 * @param heap by how much the live heap grows
 * @param offHeap what the table reports
 */
public record Footprint(double heap, double offHeap) {
  /** A small table is made many times over, to stand out from the rest of the heap. */
  private static final int ENTRIES_TO_WEIGH = 500_000;

  private static final int MAX_COPIES = 4096;

  /** {@return the footprint of a table that is sized in advance for the pool's keys} */
  public static Footprint of(Contender contender, KeyPool pool) {
    List<Block> filling = pool.filling(0);
    int puts = filling.stream().mapToInt(block -> block.keys().length).sum();
    int copies = Math.max(1, Math.min(MAX_COPIES, ENTRIES_TO_WEIGH / puts));
    var tables = new ArrayList<Subject>(copies);
    long before = liveHeap();
    try {
      for (int i = 0; i < copies; i++) {
        tables.add(contender.create(pool.type(), Sizing.forEntries(pool.size())));
        filling.forEach(tables.get(i)::put);
      }
      double heap = (double) Math.max(0, liveHeap() - before) / copies;
      return new Footprint(heap / pool.size(), (double) tables.get(0).offHeapBytes() / pool.size());
    } finally {
      Reference.reachabilityFence(filling);
      tables.forEach(Subject::close);
    }
  }

  /** {@return the bytes of heap that a full collection leaves} */
  public static long liveHeap() {
    Heap.collect();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .map(MemoryPoolMXBean::getCollectionUsage)
        .filter(Objects::nonNull)
        .mapToLong(MemoryUsage::getUsed)
        .sum();
  }
}
