package io.tabhash.offheap.mapped;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.Map;
import java.util.stream.LongStream;

/**
 * An endless series of writes, each of which follows from its number. The first keys are
 * <i>steady</i>: they come at the start, and are only added to. The others are put and removed, and
 * their number keeps growing. A value's low bits name its key.
 */
final class Script {
  static final int STEADY = 64;
  static final int MAX_KEYS = 1 << 16;

  private static final long NAME = MAX_KEYS - 1;

  /** The writes that it can make. */
  interface Target {
    void put(int key, long value);

    void add(int key, long delta);

    void remove(int key);
  }

  private Script() {}

  static void play(long step, Target target) {
    long bits = mix(step);
    int keys = (int) Math.min(MAX_KEYS, 2 * STEADY + step / 256);
    int key = (int) (step < STEADY ? step : (bits >>> 33) % keys);
    if (step >= STEADY && key < STEADY) {
      target.add(key, MAX_KEYS);
    } else if (key >= STEADY && (bits & 8) == 0) {
      target.remove(key);
    } else {
      target.put(key, (step + 1) * MAX_KEYS + key);
    }
  }

  private static long mix(long step) {
    long bits = step * 0x9E3779B97F4A7C15L;
    bits = (bits ^ (bits >>> 32)) * 0xD6E8FEB86659FD93L;
    return bits ^ (bits >>> 32);
  }

  static boolean isValueOf(long key, long value) {
    return (value & NAME) == key;
  }

  static Target on(Numbers map, boolean broken) {
    return new Target() {
      @Override
      public void put(int key, long value) {
        map.put(key, value);
      }

      @Override
      public void add(int key, long delta) {
        map.add(key, delta);
      }

      @Override
      public void remove(int key) {
        if (broken) {
          Broken.remove(map, key);
        } else {
          map.remove(key);
        }
      }
    };
  }

  /** What the map must hold after so many steps. */
  static final class Model implements Target {
    /** By key, with 0 for an absent one. */
    private final long[] values = new long[MAX_KEYS];

    long steps;

    void playTo(long end) {
      while (steps < end) {
        play(steps++, this);
      }
    }

    boolean matches(Map<Long, Long> entries) {
      return entries.size() == LongStream.of(values).filter(value -> value != 0).count()
          && entries.entrySet().stream()
              .allMatch(e -> values[e.getKey().intValue()] == e.getValue());
    }

    @Override
    public void put(int key, long value) {
      values[key] = value;
    }

    @Override
    public void add(int key, long delta) {
      values[key] += delta;
    }

    @Override
    public void remove(int key) {
      values[key] = 0;
    }
  }

  /** Checks all that a reader can know beside a writer that is past the steady keys. */
  static void checkWhileWritten(Numbers reader, long[] steadyValues) {
    for (int key = 0; key < STEADY; key++) {
      long value = reader.get(key, -1);
      assertTrue(isValueOf(key, value) && value >= steadyValues[key], "a steady key only grows");
      steadyValues[key] = value;
    }
    var seen = new BitSet();
    reader.forEach(
        (key, value) -> {
          assertTrue(
              isValueOf(key, value) && !seen.get((int) key), "a walk has a key's value once");
          seen.set((int) key);
        });
    assertTrue(seen.nextClearBit(0) >= STEADY, "a walk has every steady key");
    assertTrue(reader.table.size() >= STEADY, "size");
  }
}
