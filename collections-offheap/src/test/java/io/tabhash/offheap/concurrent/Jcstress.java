package io.tabhash.offheap.concurrent;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.tabhash.TableConfig;
import io.tabhash.TableFullException;
import io.tabhash.offheap.LongLongConcurrentMap;
import io.tabhash.offheap.table.Tuned;
import java.util.stream.LongStream;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.JJ_Result;

/**
 * Races of two threads, for {@code JcstressCheck}. Any outcome that is not listed is forbidden.
 * Those whose names start with {@code Broken} must fail.
 */
public final class Jcstress {
  private static final TableConfig CONFIG = TableConfig.defaults().missingValue(-1).expectedSize(0);

  private Jcstress() {}

  /** {@return a map in which each key from 1 on is its own value} A seventh key splits it. */
  private static LongLongConcurrentMap filled(TableConfig config, int keys) {
    var map = new LongLongConcurrentMap(Tuned.tinySegments(config));
    LongStream.rangeClosed(1, keys).forEach(key -> map.put(key, key));
    return map;
  }

  @JCStressTest
  @Outcome(id = "3, 3", expect = ACCEPTABLE, desc = "Found, wherever a removal has moved it.")
  @Outcome(expect = FORBIDDEN)
  @State
  public static class ReadBesideRemoval {
    private final LongLongConcurrentMap map = filled(CONFIG, 3);

    @Actor
    public void write() {
      map.remove(1);
      map.put(4, 4);
    }

    @Actor
    public void read(JJ_Result result) {
      result.r1 = map.get(3);
      result.r2 = map.get(3);
    }

    @Arbiter
    public void end() {
      map.closeNow();
    }
  }

  @JCStressTest
  @Outcome(id = "3, 3", expect = ACCEPTABLE)
  @Outcome(expect = FORBIDDEN)
  @State
  public static class BrokenReadBesideRemoval {
    private final LongLongConcurrentMap map = filled(CONFIG, 3);
    private final Broken broken = new Broken(map);

    @Actor
    public void write() {
      map.remove(1);
      map.put(4, 4);
    }

    @Actor
    public void read(JJ_Result result) {
      result.r1 = broken.getUnvalidated(3);
      result.r2 = broken.getUnvalidated(3);
    }

    @Arbiter
    public void end() {
      map.closeNow();
    }
  }

  @JCStressTest
  @Outcome(id = "4, 4", expect = ACCEPTABLE, desc = "The count survives the splits.")
  @Outcome(expect = FORBIDDEN)
  @State
  public static class CountBesideSplits {
    private final LongLongConcurrentMap map = filled(CONFIG, 6);

    @Actor
    public void grow() {
      map.put(7, 7);
      map.ensureCapacity(20);
    }

    @Actor
    public void count(JJ_Result result) {
      map.addAndGet(3, 1);
      result.r1 = map.get(3);
    }

    @Arbiter
    public void end(JJ_Result result) {
      result.r2 = map.get(3);
      map.closeNow();
    }
  }

  @JCStressTest
  @Outcome(
      id = {"2, 3", "3, 2"},
      expect = ACCEPTABLE,
      desc = "One after the other.")
  @Outcome(expect = FORBIDDEN)
  @State
  public static class TwoCounters {
    private final LongLongConcurrentMap map = filled(CONFIG, 1);

    @Actor
    public void first(JJ_Result result) {
      result.r1 = map.addAndGet(1, 1);
    }

    @Actor
    public void second(JJ_Result result) {
      result.r2 = map.addAndGet(1, 1);
    }

    @Arbiter
    public void end() {
      map.closeNow();
    }
  }

  @JCStressTest
  @Outcome(
      id = {"2, 3", "3, 2"},
      expect = ACCEPTABLE)
  @Outcome(expect = FORBIDDEN)
  @State
  public static class BrokenTwoCounters {
    private final LongLongConcurrentMap map = filled(CONFIG, 1);
    private final Broken broken = new Broken(map);

    @Actor
    public void first(JJ_Result result) {
      result.r1 = broken.addUnlocked(1, 1);
    }

    @Actor
    public void second(JJ_Result result) {
      result.r2 = broken.addUnlocked(1, 1);
    }

    @Arbiter
    public void end() {
      map.closeNow();
    }
  }

  /** Key 0 has a lock of its own, so only the fences keep these two calls in order. */
  @JCStressTest
  @Outcome(
      id = {"9, 9", "1, 9", "9, 1"},
      expect = ACCEPTABLE,
      desc = "One sees the other.")
  @Outcome(expect = FORBIDDEN)
  @State
  public static class EachPutsThenGets {
    private final LongLongConcurrentMap map = filled(CONFIG, 1);

    public EachPutsThenGets() {
      map.put(0, 1);
    }

    @Actor
    public void first(JJ_Result result) {
      map.put(0, 9);
      result.r1 = map.get(1);
    }

    @Actor
    public void second(JJ_Result result) {
      map.replace(1, 9);
      result.r2 = map.get(0);
    }

    @Arbiter
    public void end() {
      map.closeNow();
    }
  }

  @JCStressTest
  @Outcome(
      id = {"-1, 9", "1, 9", "-1, -1"},
      expect = ACCEPTABLE,
      desc = "One sees the other.")
  @Outcome(expect = FORBIDDEN)
  @State
  public static class EachAddsOrRemovesThenGets {
    private final LongLongConcurrentMap map = filled(CONFIG, 1);

    @Actor
    public void first(JJ_Result result) {
      map.put(0, 9);
      result.r1 = map.get(1);
    }

    @Actor
    public void second(JJ_Result result) {
      map.remove(1);
      result.r2 = map.get(0);
    }

    @Arbiter
    public void end() {
      map.closeNow();
    }
  }

  @JCStressTest
  @Outcome(
      id = {"1, 0", "1, 5", "9, 5"},
      expect = ACCEPTABLE,
      desc = "Never the value first.")
  @Outcome(expect = FORBIDDEN)
  @State
  public static class PutPublishes {
    private final LongLongConcurrentMap map = filled(CONFIG, 1);
    private long payload;

    @Actor
    public void write() {
      payload = 5;
      map.put(1, 9);
    }

    @Actor
    public void read(JJ_Result result) {
      result.r1 = map.get(1);
      result.r2 = payload;
    }

    @Arbiter
    public void end() {
      map.closeNow();
    }
  }

  @JCStressTest
  @Outcome(
      id = {"-1, 0", "7, -1"},
      expect = ACCEPTABLE,
      desc = "The loser finds the winner.")
  @Outcome(expect = FORBIDDEN)
  @State
  public static class LastPlace {
    private final LongLongConcurrentMap map = filled(CONFIG.maxSize(7), 6);

    @Actor
    public void first(JJ_Result result) {
      result.r1 = putOrGet(0, 7);
    }

    @Actor
    public void second(JJ_Result result) {
      result.r2 = putOrGet(7, 0);
    }

    private long putOrGet(long own, long other) {
      try {
        return map.put(own, own);
      } catch (TableFullException e) {
        return map.getOrDefault(other, -2);
      }
    }

    @Arbiter
    public void end() {
      map.closeNow();
    }
  }

  @JCStressTest
  @Outcome(
      id = {"1, 10", "11, -1"},
      expect = ACCEPTABLE,
      desc = "Drained or kept, once.")
  @Outcome(expect = FORBIDDEN)
  @State
  public static class DrainBesideCounting {
    private final LongLongConcurrentMap map = filled(CONFIG, 1);

    @Actor
    public void count() {
      map.addAndGet(1, 10);
    }

    @Actor
    public void drain(JJ_Result result) {
      map.removeIf(
          (key, count) -> {
            result.r1 = count;
            return true;
          });
    }

    @Arbiter
    public void end(JJ_Result result) {
      result.r2 = map.get(1);
      map.closeNow();
    }
  }

  @JCStressTest
  @Outcome(
      id = {"-1, 3", "-1, 0", "0, 0"},
      expect = ACCEPTABLE,
      desc = "Results, or closed.")
  @Outcome(expect = FORBIDDEN)
  @State
  public static class CloseBesideASplit {
    private final LongLongConcurrentMap map = filled(CONFIG, 6);

    @Actor
    public void close() {
      map.close();
    }

    @Actor
    public void use(JJ_Result result) {
      result.r1 = 0;
      result.r2 = 0;
      try {
        result.r1 = map.put(7, 7);
        result.r2 = map.get(3);
      } catch (IllegalStateException closed) {
        // A call that was refused leaves its 0.
      }
    }

    @Arbiter
    public void end() {
      map.closeNow();
    }
  }
}
