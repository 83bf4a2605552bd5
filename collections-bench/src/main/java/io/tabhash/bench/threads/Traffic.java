package io.tabhash.bench.threads;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** What threads do to a shared map, in the order in which it is measured. */
enum Traffic {
  GET("get"),
  GET_ALL("getAll"),
  GET_BESIDE_PUTS("get+put"),
  GET_BESIDE_CHURN("get+churn"),
  CHURN("churn"),
  COUNT("count"),
  COUNT_ALL("addAll"),
  COUNT_SKEWED("skewed");

  /** The keys that a writer adds before it removes them again. */
  private static final int BURST = 64;

  private final String label;

  Traffic(String label) {
    this.label = label;
  }

  boolean counts() {
    return compareTo(COUNT) >= 0;
  }

  /** {@return whether only the first thread is timed, while the others write} */
  boolean hasBystanders() {
    return this == GET_BESIDE_PUTS || this == GET_BESIDE_CHURN;
  }

  /** {@return one thread's keys for a turn} */
  List<long[]> draw(SharedKeys keys, int count, int thread, int threads) {
    if (this == CHURN) {
      return keys.churn(count, thread, threads);
    }
    if (this == GET_BESIDE_CHURN && thread > 0) {
      return SharedKeys.blocks(count, keys::fresh);
    }
    return SharedKeys.blocks(count, this == COUNT_SKEWED ? keys::skewed : keys::uniform);
  }

  /** {@return an answer that all maps must agree on} The flag is set when the reader is done. */
  long run(SharedSubject map, List<long[]> blocks, int thread, AtomicBoolean done) {
    if (hasBystanders() && thread > 0) {
      writeUntil(done, map, blocks);
      return 0;
    }
    try {
      return runTimed(map, blocks);
    } finally {
      done.set(true);
    }
  }

  private long runTimed(SharedSubject map, List<long[]> blocks) {
    long answer = 0;
    for (int i = 0; i < blocks.size(); i += this == CHURN ? 2 : 1) {
      long[] keys = blocks.get(i);
      switch (this) {
        case GET, GET_BESIDE_PUTS, GET_BESIDE_CHURN -> answer += map.get(keys);
        case GET_ALL -> answer += map.getAll(keys);
        case CHURN -> answer += map.churn(keys, blocks.get(i + 1));
        case COUNT, COUNT_SKEWED -> map.count(keys);
        case COUNT_ALL -> map.countAll(keys);
      }
    }
    return answer;
  }

  /** It leaves the entries as they were, however far it gets. */
  private void writeUntil(AtomicBoolean done, SharedSubject map, List<long[]> blocks) {
    for (long at = 0; !done.get(); at += BURST) {
      long[] keys = blocks.get((int) (at / SharedKeys.BLOCK % blocks.size()));
      int from = (int) (at % SharedKeys.BLOCK);
      map.put(keys, from, from + BURST);
      if (this == GET_BESIDE_CHURN) {
        map.remove(keys, from, from + BURST);
      }
    }
  }

  @Override
  public String toString() {
    return label;
  }
}
