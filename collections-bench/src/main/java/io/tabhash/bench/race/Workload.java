package io.tabhash.bench.race;

import java.util.List;
import java.util.stream.LongStream;

/** What is timed on a filled table. Churn is last, because it changes which keys are present. */
public enum Workload {
  HIT("hit"),
  MISS("miss"),
  CHAINED("chained"),
  ADD("addAndGet"),
  GET_ALL("getAll"),
  ADD_ALL("addAll"),
  CHURN("churn");

  private final String label;

  Workload(String label) {
    this.label = label;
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
    return switch (this) {
      case HIT, MISS -> subject.get(block);
      case CHAINED -> subject.getChained(block);
      case ADD -> subject.add(block);
      case GET_ALL -> subject.getAll(block, batch);
      case CHURN -> subject.churn(block);
      case ADD_ALL -> {
        subject.addAll(block, batch);
        yield 0;
      }
    };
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
