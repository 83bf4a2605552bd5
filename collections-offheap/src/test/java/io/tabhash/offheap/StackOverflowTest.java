package io.tabhash.offheap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tabhash.offheap.Expiring.Kind;
import io.tabhash.offheap.bytes.BytesInternals;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Recurses until the stack overflows, and tries one write in each frame on the way back. */
@Tag("once")
@Tag("slow")
@Tag(TableType.TABULATED)
class StackOverflowTest {
  private static final int ROUNDS = 6;
  private static final int KEYS = 600;

  /** Small, since each overflow costs the JVM a walk of the stack, but enough to load classes. */
  private static final int STACK_BYTES = 192 << 10;

  private static final String NONE_REFUSING = ".*: 0 refusing, overflows [1-9][0-9]+";

  @ParameterizedTest
  @ValueSource(strings = {"-Xint", "-XX:TieredStopAtLevel=1", "-Xbatch", Fork.VECTORS})
  void everyTableStaysWhole(String flag) {
    assertThat(Fork.run(Descent.class, "-XX:-StackTraceInThrowable", Fork.AT_ONCE, flag))
        .hasSize((int) Expiring.all().count())
        .allMatch(line -> line.matches(NONE_REFUSING));
  }

  /** The index's check of the stack then comes on entry to a method within the map's change. */
  @Test
  void aBytesMapStaysWholeWhereItsAddIsCompiledAlone() {
    assertThat(
            Fork.run(
                Descent.class,
                "-Dkinds=BYTES_MAP",
                "-XX:-StackTraceInThrowable",
                "-Xbatch",
                "-XX:-TieredCompilation",
                "-XX:CompileThreshold=1000",
                "-XX:CompileCommand=quiet",
                "-XX:CompileCommand=dontinline,*BytesWrites::add"))
        .singleElement()
        .matches(line -> line.matches(NONE_REFUSING));
  }

  @Test
  void aChangeThatContainsAnotherStaysWhole() {
    assertThat(Fork.run(Retry.class, "-XX:-StackTraceInThrowable", "-Xint"))
        .hasSize((int) Expiring.all().count() + 1)
        .allMatch(line -> line.matches(NONE_REFUSING));
  }

  private static void onSmallStack(Runnable task) {
    try (var racers = new Racers(same -> new Thread(null, same, "descent", STACK_BYTES))) {
      racers.start(task);
    }
  }

  private static boolean isRefusing(Expiring table) {
    return table.table.toString().endsWith("[failed]");
  }

  /** Tries one change in each frame on the way back, until it has the stack that it needs. */
  static final class Retry {
    private final Runnable change;
    private boolean done;
    private int overflows;

    private Retry(Runnable change) {
      this.change = change;
    }

    public static void main(String[] args) {
      onSmallStack(
          () -> {
            Expiring.all()
                .forEach(kind -> run("clear " + kind, kind.getPayload(), t -> t.table::clear, 0));
            run(
                "rebuild",
                Expiring::bytes,
                t -> BytesInternals.rebuilderOf((BytesMap) t.table),
                KEYS);
          });
    }

    private static void run(String name, Kind kind, Function<Expiring, Runnable> of, int left) {
      try (Expiring table = kind.apply(TableType.SEEDED)) {
        var retry = new Retry(of.apply(table));
        table.put(KEYS);
        retry.change.run(); // loads all classes
        table.put(KEYS - left);
        retry.descend();
        int refusing = isRefusing(table) ? 1 : 0;
        if (refusing == 0) {
          assertEquals(left, table.table.size());
          table.checkWhole();
        }
        System.out.println(name + ": " + refusing + " refusing, overflows " + retry.overflows);
      }
    }

    @SuppressWarnings("InfiniteRecursion")
    private void descend() {
      try {
        descend();
      } catch (StackOverflowError bottom) {
        // The way back starts here.
      }
      if (!done) {
        try {
          change.run();
          done = true;
        } catch (StackOverflowError | IllegalStateException e) {
          overflows++;
        }
      }
    }
  }

  static final class Descent {
    private static final byte ABSENT = 0;
    private static final byte PRESENT = 1;
    private static final byte EITHER = 2;

    private final Expiring table;
    private final int[] keys;
    private final byte[] states = new byte[KEYS + 1];
    private int writes;
    private int overflows;

    private Descent(Expiring table, long seed) {
      this.table = table;
      table.now = KEYS;
      keys = new SplittableRandom(seed).ints(3 * KEYS, 0, KEYS + 1).toArray();
    }

    public static void main(String[] args) {
      onSmallStack(
          () ->
              Expiring.all()
                  .filter(kind -> kind.getName().matches(System.getProperty("kinds", ".*")))
                  .forEach(kind -> System.out.println(kind + ": " + run(kind.getPayload()))));
    }

    private static String run(Kind kind) {
      int refusing = 0;
      long overflows = 0;
      for (int round = -1; round < ROUNDS; round++) {
        try (Expiring table = kind.apply(TableType.SEEDED.seed(round))) {
          var descent = new Descent(table, round);
          descent.writeAtEase(round < 0 ? 3 * KEYS : 53 * round); // the first loads all classes
          descent.descend();
          overflows += descent.overflows;
          if (isRefusing(table)) {
            refusing++;
          } else {
            descent.check();
          }
        }
      }
      return refusing + " refusing, overflows " + overflows;
    }

    private void writeAtEase(int count) {
      while (writes < count) {
        write();
      }
    }

    @SuppressWarnings("InfiniteRecursion")
    private void descend() {
      try {
        descend();
      } catch (StackOverflowError bottom) {
        // The way back starts here.
      }
      if (writes < keys.length) {
        try {
          write();
        } catch (StackOverflowError | IllegalStateException e) {
          overflows++;
        }
      }
    }

    private void write() {
      int key = keys[writes];
      byte wanted = writes++ % 3 == 0 ? ABSENT : PRESENT;
      states[key] = states[key] == wanted ? wanted : EITHER;
      if (wanted == PRESENT) {
        table.add(key);
      } else {
        table.remove(key);
      }
      states[key] = wanted;
    }

    private void check() {
      table.checkWhole();
      for (int key = 0; key <= KEYS; key++) {
        if (states[key] != EITHER) {
          assertEquals(states[key] == PRESENT, table.holds(key), "key " + key);
        }
        table.add(key);
      }
      table.checkWhole();
    }
  }
}
