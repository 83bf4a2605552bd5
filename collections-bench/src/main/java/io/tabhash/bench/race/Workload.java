package io.tabhash.bench.race;

import java.util.List;
import java.util.stream.LongStream;

/** What is timed on a filled table. Churn is last, because it changes which keys are present. */
public enum Workload {
  HIT("hit", Loop.of("get")),
  MISS("miss", Loop.of("get")),
  CHAINED("chained", Loop.of("getChained")),
  ADD("addAndGet", Loop.of("add")),
  GET_ALL("getAll", Loop.batched("getAll")),
  ADD_ALL("addAll", Loop.batched("addAll")),
  CHURN("churn", Loop.of("churn"));

  private final String label;

  @SuppressWarnings("ImmutableEnumChecker") // a method handle
  private final Loop loop;

  Workload(String label, Loop loop) {
    this.label = label;
    this.loop = loop;
  }

  /** {@return the next {@code count} operations} */
  public List<Block> next(KeyPool pool, int count) {
    return switch (this) {
      case MISS -> pool.misses(count);
      case CHURN -> pool.churn(count);
      case HIT, CHAINED, ADD, GET_ALL, ADD_ALL -> pool.hits(count);
    };
  }

  /** Runs one block, and returns the sum of its answers. */
  public long run(Subject subject, Block block, int batch) {
    return loop.run(subject, block, batch);
  }

  /** Runs the blocks in order, and returns a checksum of their answers. */
  public long run(Subject subject, List<Block> blocks, int batch) {
    long checksum = 0;
    for (int i = 0; i < blocks.size(); i++) {
      checksum = 31 * checksum + run(subject, blocks.get(i), batch);
    }
    return checksum;
  }

  /** {@return the checksum of a map that finds every key, with the value that was put} */
  public static long checksumOfHits(List<Block> blocks) {
    return blocks.stream()
        .mapToLong(block -> LongStream.of(block.keys()).map(Subject::valueOf).sum())
        .reduce(0, (checksum, sum) -> 31 * checksum + sum);
  }

  /** {@return whether the length of a batch matters} */
  public boolean isBatched() {
    return this == GET_ALL || this == ADD_ALL;
  }

  boolean needsValues() {
    return this == CHAINED || this == ADD || this == ADD_ALL;
  }

  boolean writes() {
    return this == ADD || this == ADD_ALL || this == CHURN;
  }

  /** Whether an operation takes so long out of cache that fewer make a turn. */
  boolean isSlow() {
    return this == CHAINED || this == CHURN;
  }

  @Override
  public String toString() {
    return label;
  }
}
