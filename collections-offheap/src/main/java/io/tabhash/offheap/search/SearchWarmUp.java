package io.tabhash.offheap.search;

import com.sun.management.ThreadMXBean;
import io.tabhash.internal.Daemons;
import io.tabhash.internal.Handles;
import io.tabhash.internal.Settings;
import io.tabhash.offheap.memory.LastingMemory;
import io.tabhash.offheap.raw.Memory;
import java.lang.invoke.MethodHandle;
import java.lang.management.ManagementFactory;
import java.util.EnumMap;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * Has C2 compile the vector method of a {@link Step}, and only then lets tables call it. Until it
 * is compiled, it is a hundred times slower than its scalar twin, and allocates. A helper thread
 * does this, so no table waits. Touch this class only where vectors are enabled.
 */
public final class SearchWarmUp implements Runnable {
  /** Without helpers a table's constructor waits. So it does in tests, which are to run vectors. */
  private static final boolean ON_A_HELPER = Settings.HELPERS && !Settings.CHECKED;

  /** A program that ends sooner would gain less than it loses to the helper's use of the JIT. */
  private static final long DELAY_NANOS = 150_000_000;

  private static final long CALLER_PATIENCE_NANOS = 500_000_000;
  private static final long HELPER_PATIENCE_NANOS = 30_000_000_000L;
  private static final int CALLS_PER_ROUND = 64;

  /** Enough calls to put a method into C2's queue. After them it is better to leave C2 the core. */
  private static final int BRISK_ROUNDS = 128;

  private static final long PAUSE_NANOS = 500_000;

  private final List<Step> steps;

  private SearchWarmUp(List<Step> steps) {
    this.steps = steps;
  }

  /** Sees to the steps for such lines, if no table has yet. Values may take 0 bytes. */
  public static void request(int keys, int keyBytes, int valueBytes) {
    Step search = Step.searching(keys, keyBytes);
    Step store = valueBytes == Long.BYTES ? Step.SET_LONG : Step.SET_INT;
    boolean newSearch = search.isFirstAskedFor();
    if (valueBytes > 0 && store.isFirstAskedFor()) {
      new SearchWarmUp(newSearch ? List.of(search, store) : List.of(store)).start();
    } else if (newSearch) {
      new SearchWarmUp(List.of(search)).start();
    }
  }

  private void start() {
    if (!ON_A_HELPER || Daemons.start(Daemons.WARM_UP, this) == null) {
      replaceSteps(CALLER_PATIENCE_NANOS);
    }
  }

  @Override
  public void run() {
    LockSupport.parkNanos(DELAY_NANOS);
    try {
      replaceSteps(HELPER_PATIENCE_NANOS);
    } catch (NoClassDefFoundError | OutOfMemoryError e) {
      // The application has closed its class loader, or the heap is full. Scalar steps will do.
    }
  }

  /** It replaces them together, so that their callers are compiled anew only once. */
  private void replaceSteps(long patience) {
    synchronized (SearchWarmUp.class) {
      VectorLines.loadWhatBulkLoopsWill();
      var compiled = new EnumMap<Step, MethodHandle>(Step.class);
      steps.forEach(step -> compiled.put(step, compile(step, patience)));
      compiled.forEach((step, method) -> step.site.setTarget(method));
    }
  }

  /**
   * Calls a vector method until that allocates nothing, or the JIT seems too busy to wait for. No
   * method may stand between the loop and it, or C2 could compile that one instead.
   */
  private static MethodHandle compile(Step step, long patience) {
    MethodHandle method = step.vectorMethod();
    if (!(ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads)) {
      return method;
    }
    long line = Practice.LINE;
    boolean narrow = step.isNarrow();
    long start = System.nanoTime();
    for (int round = 0; System.nanoTime() - start < patience; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int call = 0; call < CALLS_PER_ROUND; call++) {
        int n = call & 3;
        switch (step) {
          case AMONG_4_LONGS ->
              n = narrow ? NarrowLines.among4Longs(line, n) : VectorLines.among4Longs(line, n);
          case AMONG_8_LONGS -> n = VectorLines.among8Longs(line, n);
          case AMONG_4_INTS -> n = VectorLines.among4Ints(line, n);
          case AMONG_8_INTS ->
              n = narrow ? NarrowLines.among8Ints(line, n) : VectorLines.among8Ints(line, n);
          case AMONG_16_INTS -> n = VectorLines.among16Ints(line, n);
          case SET_LONG -> {
            if (narrow) {
              NarrowLines.setLong(line, n, 0);
            } else {
              VectorLines.setLong(line, n, 0);
            }
          }
          case SET_INT -> {
            if (narrow) {
              NarrowLines.setInt(line, n, 0);
            } else {
              VectorLines.setInt(line, n, 0);
            }
          }
        }
      }
      exercise(method);
      if (threads.getCurrentThreadAllocatedBytes() == before) {
        break;
      }
      if (round >= BRISK_ROUNDS) {
        LockSupport.parkNanos(PAUSE_NANOS);
      }
    }
    return method;
  }

  /**
   * Gives a handle its own code and profile. Making those is garbage, and without the profile C2
   * would not inline the method behind it. It gets fewer calls than that method, which goes first.
   */
  private static void exercise(MethodHandle method) {
    boolean searches = method.type().returnType() == int.class;
    try {
      for (int call = 0; call < CALLS_PER_ROUND / 2; call++) {
        if (searches) {
          var unused = (int) method.invokeExact(Practice.LINE, 0L);
        } else {
          method.invokeExact(Practice.LINE, 0, 0L);
        }
      }
    } catch (Throwable t) {
      throw Handles.unchecked(t);
    }
  }

  private static final class Practice {
    static final long LINE = LastingMemory.allocate(Memory.LINE);
  }
}
