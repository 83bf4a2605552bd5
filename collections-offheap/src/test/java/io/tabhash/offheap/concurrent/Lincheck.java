package io.tabhash.offheap.concurrent;

import io.tabhash.LongLongMap;
import io.tabhash.TableConfig;
import io.tabhash.offheap.LongLongConcurrentMap;
import io.tabhash.offheap.table.Tuned;
import java.util.stream.LongStream;
import org.jetbrains.lincheck.LincheckAssertionError;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.jetbrains.lincheck.datastructures.StressOptions;

/**
 * Prints whether random scenarios on two threads give only results that some order of their calls
 * would give. That one thread gets the right results is for the other tests to show.
 */
public final class Lincheck {
  public static final String MARK = "verdict: ";

  private static final int SCENARIOS = Integer.getInteger("tabhash.test.scenarios", 30);
  private static final TableConfig CONFIG = TableConfig.defaults().missingValue(-1).expectedSize(0);

  private Lincheck() {}

  public static void main(String[] args) {
    check(Growing.class, SCENARIOS);
    check(Capped.class, SCENARIOS / 2);
    check(Unlocked.class, 500); // it stops at the first failure
    check(Unvalidated.class, 500);
  }

  private static void check(Class<?> calls, int scenarios) {
    try {
      new StressOptions()
          .iterations(scenarios)
          .invocationsPerIteration(1000)
          .threads(2)
          .actorsBefore(2)
          .actorsPerThread(5)
          .actorsAfter(2)
          .minimizeFailedScenario(false)
          .check(calls);
      System.out.println(MARK + calls.getSimpleName() + " is linearizable");
    } catch (LincheckAssertionError e) {
      boolean wrong = e.getMessage().contains("Invalid execution results");
      System.out.println(e.getMessage());
      System.out.println(MARK + calls.getSimpleName() + (wrong ? " is caught" : " failed"));
    }
  }

  private static LongLongConcurrentMap filled(TableConfig config, int keys) {
    var map = new LongLongConcurrentMap(Tuned.tinySegments(config));
    LongStream.rangeClosed(1, keys).forEach(key -> map.put(key, key));
    return map;
  }

  /** The first new key splits the only segment. Each map has another hash. */
  @Param(name = "key", gen = IntGen.class, conf = "-2:3")
  @Param(name = "value", gen = IntGen.class, conf = "1:3")
  public static class Growing {
    private final LongLongConcurrentMap map = filled(CONFIG, 6);

    @Operation(params = "key")
    public long get(int key) {
      return map.get(key);
    }

    @Operation(params = "key")
    public boolean containsKey(int key) {
      return map.containsKey(key);
    }

    @Operation(params = "key")
    public long getAll(int key) {
      long[] values = {key};
      map.getAll(values, values);
      return values[0];
    }

    @Operation(params = {"key", "value"})
    public long put(int key, int value) {
      return map.put(key, value);
    }

    @Operation(params = {"key", "value"})
    public long putIfAbsent(int key, int value) {
      return map.putIfAbsent(key, value);
    }

    @Operation(params = {"key", "value"})
    public long replace(int key, int value) {
      return map.replace(key, value);
    }

    @Operation(params = {"key", "value", "value"})
    public boolean replaceExpected(int key, int expected, int update) {
      return map.replace(key, expected, update);
    }

    @Operation(params = "key")
    public long remove(int key) {
      return map.remove(key);
    }

    @Operation(params = {"key", "value"})
    public boolean removeExpected(int key, int expected) {
      return map.remove(key, expected);
    }

    @Operation(params = "key")
    public long addAndGet(int key) {
      return map.addAndGet(key, 1);
    }

    @Operation(params = {"key", "value"})
    public long addOrRemove(int key, int value) {
      return map.addOrRemove(key, value - 2);
    }

    @Operation(params = {"key", "value"})
    public long computeIfAbsent(int key, int value) {
      return map.computeIfAbsent(key, same -> value);
    }

    @Operation(params = {"key", "value"})
    public long merge(int key, int value) {
      return map.merge(key, value, (old, given) -> 2 * old + given);
    }

    @Operation(params = "key")
    public Long toggle(int key) {
      return map.asMap().compute((long) key, (same, old) -> old == null ? 1L : null);
    }

    @Operation
    public void growAndTrim() {
      map.ensureCapacity(40);
      map.trim();
    }
  }

  /** Keys of several segments vie for the last place. */
  @Param(name = "key", gen = IntGen.class, conf = "-2:2")
  public static class Capped {
    private final LongLongMap map = filled(CONFIG.maxSize(13), 12);

    @Operation(params = "key")
    public long get(int key) {
      return map.get(key);
    }

    @Operation(params = "key")
    public long addAndGet(int key) {
      return map.addAndGet(key, 1);
    }

    @Operation(params = "key")
    public long remove(int key) {
      return map.remove(key);
    }
  }

  public static class Unlocked {
    private final Broken broken = new Broken(filled(CONFIG, 1));

    @Operation
    public long addAndGet() {
      return broken.addUnlocked(1, 1);
    }
  }

  @Param(name = "key", gen = IntGen.class, conf = "1:3")
  public static class Unvalidated {
    private final LongLongConcurrentMap map = filled(CONFIG, 3);
    private final Broken broken = new Broken(map);

    @Operation(params = "key")
    public long get(int key) {
      return broken.getUnvalidated(key);
    }

    @Operation(params = "key")
    public long put(int key) {
      return map.put(key, key);
    }

    @Operation(params = "key")
    public long remove(int key) {
      return map.remove(key);
    }
  }
}
