package io.tabhash.bench.race.calls;

import com.carrotsearch.hppc.procedures.LongDoubleProcedure;
import io.tabhash.LongDoubleMap;
import io.tabhash.bench.cli.InputException;
import io.tabhash.bench.race.Block;
import io.tabhash.bench.race.Contender;
import io.tabhash.bench.race.Sizing;
import io.tabhash.offheap.LongDoubleCuckooMap;
import io.tabhash.offheap.LongDoubleLinearMap;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.HashMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.eclipse.collections.impl.map.mutable.primitive.LongDoubleHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Every library's map from long to double. A number is stored as 2^52 more, where a double's low
 * bits are that number. So the loops convert nothing, and adding 1.0 is exact.
 */
final class DoubleCalls {
  private static final long BIAS = Double.doubleToRawLongBits(0x1p52);

  private DoubleCalls() {}

  static Calls<?> of(Contender contender) {
    return switch (contender) {
      case LINEAR, LINEAR_SINGLE, LINEAR_AHEAD, LINEAR_BASELINE, ADAPTIVE, ADAPTIVE_SINGLE ->
          new Ours(s -> new LongDoubleLinearMap(Subjects.linear(contender, s)));
      case CUCKOO, CUCKOO_SINGLE, CUCKOO_BASELINE ->
          new Ours(s -> new LongDoubleCuckooMap(Subjects.cuckoo(s)));
      case FASTUTIL -> new Fastutil();
      case HPPC, HPPC_AHEAD -> new Hppc();
      case HASHMAP -> new Boxed();
      case ECLIPSE -> new Eclipse();
      case AGRONA, CHRONICLE -> throw new InputException(contender + " has no long-double map");
    };
  }

  private static double stored(long number) {
    return Double.longBitsToDouble(BIAS | number);
  }

  /** {@return what was stored, or 0 for 0.0} */
  private static long number(double stored) {
    return Double.doubleToRawLongBits(stored) & ~BIAS;
  }

  private static final class Ours implements BatchCalls<LongDoubleMap> {
    private static final double[] VALUES = new double[Block.LENGTH];
    private static final double[] ONES =
        DoubleStream.generate(() -> 1).limit(Block.LENGTH).toArray();

    private final Function<Sizing, LongDoubleMap> constructor;

    Ours(Function<Sizing, LongDoubleMap> constructor) {
      this.constructor = constructor;
    }

    @Override
    public LongDoubleMap create(Sizing sizing) {
      return constructor.apply(sizing);
    }

    @Override
    public long get(LongDoubleMap map, long key) {
      return number(map.get(key));
    }

    @Override
    public void put(LongDoubleMap map, long key, long value) {
      map.put(key, stored(value));
    }

    @Override
    public long remove(LongDoubleMap map, long key) {
      return number(map.remove(key));
    }

    @Override
    public long increment(LongDoubleMap map, long key) {
      return number(map.addAndGet(key, 1));
    }

    @Override
    public void forEach(LongDoubleMap map, Visitor visitor) {
      map.forEach((key, value) -> visitor.visit(key, number(value)));
    }

    @Override
    public long getAll(LongDoubleMap map, Block block, int batch) {
      long[] keys = block.keys();
      for (int from = 0; from < keys.length; from += batch) {
        map.getAll(keys, VALUES, from, Math.min(from + batch, keys.length));
      }
      long sum = 0;
      for (int i = 0; i < keys.length; i++) {
        sum += number(VALUES[i]);
      }
      return sum;
    }

    @Override
    public void incrementAll(LongDoubleMap map, Block block, int batch) {
      long[] keys = block.keys();
      for (int from = 0; from < keys.length; from += batch) {
        map.addAll(keys, ONES, from, Math.min(from + batch, keys.length));
      }
    }

    @Override
    public long offHeapBytes(LongDoubleMap map) {
      return map.offHeapBytes();
    }

    @Override
    public void close(LongDoubleMap map) {
      map.close();
    }
  }

  private static final class Fastutil implements Calls<Long2DoubleOpenHashMap> {
    @Override
    public Long2DoubleOpenHashMap create(Sizing sizing) {
      return new Long2DoubleOpenHashMap(
          sizing.expectedSize(USUAL_LOAD), (float) sizing.loadFactor(USUAL_LOAD));
    }

    @Override
    public long get(Long2DoubleOpenHashMap map, long key) {
      return number(map.get(key));
    }

    @Override
    public void put(Long2DoubleOpenHashMap map, long key, long value) {
      map.put(key, stored(value));
    }

    @Override
    public long remove(Long2DoubleOpenHashMap map, long key) {
      return number(map.remove(key));
    }

    @Override
    public long increment(Long2DoubleOpenHashMap map, long key) {
      return number(map.addTo(key, 1)) + 1;
    }

    @Override
    public void forEach(Long2DoubleOpenHashMap map, Visitor visitor) {
      map.long2DoubleEntrySet()
          .fastForEach(e -> visitor.visit(e.getLongKey(), number(e.getDoubleValue())));
    }
  }

  private static final class Hppc implements Calls<com.carrotsearch.hppc.LongDoubleHashMap> {
    @Override
    public com.carrotsearch.hppc.LongDoubleHashMap create(Sizing sizing) {
      return new com.carrotsearch.hppc.LongDoubleHashMap(
          sizing.expectedSize(USUAL_LOAD), sizing.loadFactor(USUAL_LOAD));
    }

    @Override
    public long get(com.carrotsearch.hppc.LongDoubleHashMap map, long key) {
      return number(map.get(key));
    }

    @Override
    public void put(com.carrotsearch.hppc.LongDoubleHashMap map, long key, long value) {
      map.put(key, stored(value));
    }

    @Override
    public long remove(com.carrotsearch.hppc.LongDoubleHashMap map, long key) {
      return number(map.remove(key));
    }

    @Override
    public long increment(com.carrotsearch.hppc.LongDoubleHashMap map, long key) {
      return number(map.addTo(key, 1));
    }

    @Override
    public void forEach(com.carrotsearch.hppc.LongDoubleHashMap map, Visitor visitor) {
      map.forEach((LongDoubleProcedure) (key, value) -> visitor.visit(key, number(value)));
    }
  }

  private static final class Eclipse implements Calls<LongDoubleHashMap> {
    @Override
    public LongDoubleHashMap create(Sizing sizing) {
      return new LongDoubleHashMap(Math.max(EclipseCalls.MIN_SIZE, sizing.entries()));
    }

    @Override
    public long get(LongDoubleHashMap map, long key) {
      return number(map.get(key));
    }

    @Override
    public void put(LongDoubleHashMap map, long key, long value) {
      map.put(key, stored(value));
    }

    @Override
    public long remove(LongDoubleHashMap map, long key) {
      return number(map.removeKeyIfAbsent(key, 0));
    }

    @Override
    public long increment(LongDoubleHashMap map, long key) {
      return number(map.addToValue(key, 1));
    }

    @Override
    public void forEach(LongDoubleHashMap map, Visitor visitor) {
      map.forEachKeyValue((key, value) -> visitor.visit(key, number(value)));
    }
  }

  @SuppressWarnings("NonApiType") // the concrete class, as for the other peers
  private static final class Boxed implements Calls<HashMap<Long, Double>> {
    @Override
    public HashMap<Long, Double> create(Sizing sizing) {
      return new HashMap<>(sizing.capacity(USUAL_LOAD), (float) sizing.loadFactor(USUAL_LOAD));
    }

    @Override
    public long get(HashMap<Long, Double> map, long key) {
      return number(orZero(map.get(key)));
    }

    @Override
    public void put(HashMap<Long, Double> map, long key, long value) {
      map.put(key, stored(value));
    }

    @Override
    public long remove(HashMap<Long, Double> map, long key) {
      return number(orZero(map.remove(key)));
    }

    @Override
    public long increment(HashMap<Long, Double> map, long key) {
      return number(map.merge(key, 1.0, Double::sum));
    }

    @Override
    public void forEach(HashMap<Long, Double> map, Visitor visitor) {
      map.forEach((key, value) -> visitor.visit(key, number(value)));
    }

    private static double orZero(@Nullable Double value) {
      return value == null ? 0 : value;
    }
  }
}
