package io.tabhash.bench.small;

import io.tabhash.bench.race.Contender;
import io.tabhash.offheap.IntLongLinearMap;
import io.tabhash.offheap.IntObjectMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.agrona.collections.Hashing;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.collections.Long2LongHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.IntLongHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A user of an exchange, with a map of balances and a map of positions. A JVM makes owners of one
 * library only, so calls through this interface are inlined.
 */
interface Owner {
  List<Contender> CONTENDERS =
      List.of(
          Contender.LINEAR,
          Contender.FASTUTIL,
          Contender.AGRONA,
          Contender.ECLIPSE,
          Contender.HASHMAP);

  /** Stands for the expected size of a map that is made by its default constructor. */
  int UNSIZED = -1;

  void put(int key, long balance, Object position);

  /** The key is present. */
  long balance(int key);

  @Nullable Object position(int key);

  /** Does what a service does with a user who leaves. */
  default void close() {}

  static Owner of(Contender library, int size) {
    boolean sized = size != UNSIZED;
    return switch (library) {
      case LINEAR ->
          sized
              ? new Ours(new IntLongLinearMap(size), new IntObjectMap<>(size))
              : new Ours(new IntLongLinearMap(), new IntObjectMap<>());
      case FASTUTIL ->
          sized
              ? new Fastutil(new Int2LongOpenHashMap(size), new Int2ObjectOpenHashMap<>(size))
              : new Fastutil(new Int2LongOpenHashMap(), new Int2ObjectOpenHashMap<>());
      case AGRONA ->
          sized
              ? Agrona.sizedFor(size)
              : new Agrona(new Long2LongHashMap(-1), new Int2ObjectHashMap<>());
      case ECLIPSE ->
          sized
              ? new Eclipse(new IntLongHashMap(size), new IntObjectHashMap<>(size))
              : new Eclipse(new IntLongHashMap(), new IntObjectHashMap<>());
      case HASHMAP ->
          sized
              ? new Jdk(new HashMap<>((4 * size + 2) / 3), new HashMap<>((4 * size + 2) / 3))
              : new Jdk(new HashMap<>(), new HashMap<>());
      default -> throw new IllegalArgumentException(library + " has no owner");
    };
  }

  record Ours(IntLongLinearMap balances, IntObjectMap<Object> positions) implements Owner {
    @Override
    public void close() {
      balances.close();
      positions.close();
    }

    @Override
    public void put(int key, long balance, Object position) {
      balances.put(key, balance);
      positions.put(key, position);
    }

    @Override
    public long balance(int key) {
      return balances.get(key);
    }

    @Override
    public @Nullable Object position(int key) {
      return positions.get(key);
    }
  }

  record Fastutil(Int2LongOpenHashMap balances, Int2ObjectOpenHashMap<Object> positions)
      implements Owner {
    @Override
    public void put(int key, long balance, Object position) {
      balances.put(key, balance);
      positions.put(key, position);
    }

    @Override
    public long balance(int key) {
      return balances.get(key);
    }

    @Override
    public @Nullable Object position(int key) {
      return positions.get(key);
    }
  }

  /** Agrona has no map from int to long. */
  record Agrona(Long2LongHashMap balances, Int2ObjectHashMap<Object> positions) implements Owner {
    static Agrona sizedFor(int size) {
      float load = Hashing.DEFAULT_LOAD_FACTOR;
      int slots = (int) Math.ceil(size / load);
      return new Agrona(
          new Long2LongHashMap(slots, load, -1), new Int2ObjectHashMap<>(slots, load));
    }

    @Override
    public void put(int key, long balance, Object position) {
      balances.put(key, balance);
      positions.put(key, position);
    }

    @Override
    public long balance(int key) {
      return balances.get(key);
    }

    @Override
    public @Nullable Object position(int key) {
      return positions.get(key);
    }
  }

  record Eclipse(IntLongHashMap balances, IntObjectHashMap<Object> positions) implements Owner {
    @Override
    public void put(int key, long balance, Object position) {
      balances.put(key, balance);
      positions.put(key, position);
    }

    @Override
    public long balance(int key) {
      return balances.get(key);
    }

    @Override
    public @Nullable Object position(int key) {
      return positions.get(key);
    }
  }

  record Jdk(Map<Integer, Long> balances, Map<Integer, Object> positions) implements Owner {
    @Override
    public void put(int key, long balance, Object position) {
      balances.put(key, balance);
      positions.put(key, position);
    }

    @Override
    public long balance(int key) {
      return balances.getOrDefault(key, 0L);
    }

    @Override
    public @Nullable Object position(int key) {
      return positions.get(key);
    }
  }
}
