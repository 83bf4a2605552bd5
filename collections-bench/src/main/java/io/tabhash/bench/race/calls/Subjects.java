package io.tabhash.bench.race.calls;

import io.tabhash.Hashing;
import io.tabhash.TableConfig;
import io.tabhash.bench.cli.InputException;
import io.tabhash.bench.race.Contender;
import io.tabhash.bench.race.Sizing;
import io.tabhash.bench.race.Subject;
import io.tabhash.bench.race.TableType;
import io.tabhash.offheap.IntIntCuckooMap;
import io.tabhash.offheap.IntIntLinearMap;
import io.tabhash.offheap.LongCuckooSet;
import io.tabhash.offheap.LongLinearSet;
import io.tabhash.offheap.LongLongCuckooMap;
import io.tabhash.offheap.LongLongLinearMap;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The way into this package, of which each contender has a copy of its own. */
public final class Subjects implements Subject.Factory {
  private static final double CUCKOO_LOAD = 0.9;

  @Override
  public Subject create(Contender contender, TableType type, Sizing sizing) {
    boolean batches = Contender.OURS.contains(contender) || contender.isBaseline();
    return new Loops<>(calls(contender, type), sizing, batches);
  }

  private static Calls<?> calls(Contender contender, TableType type) {
    return switch (type) {
      case LONG_LONG -> longMap(contender);
      case INT_INT -> intMap(contender);
      case LONG_SET -> longSet(contender);
      case LONG_DOUBLE -> DoubleCalls.of(contender);
    };
  }

  private static Calls<?> longMap(Contender contender) {
    return switch (contender) {
      case LINEAR, LINEAR_SINGLE, LINEAR_AHEAD, LINEAR_BASELINE, ADAPTIVE, ADAPTIVE_SINGLE ->
          new TabhashCalls.OfLongMap(s -> new LongLongLinearMap(linear(contender, s)));
      case CUCKOO, CUCKOO_SINGLE, CUCKOO_BASELINE ->
          new TabhashCalls.OfLongMap(s -> new LongLongCuckooMap(cuckoo(s)));
      case FASTUTIL -> new FastutilCalls.OfLongMap();
      case HPPC, HPPC_AHEAD -> new HppcCalls.OfLongMap();
      case AGRONA -> new AgronaCalls.OfLongMap();
      case HASHMAP -> new HashMapCalls.OfLongMap();
      case ECLIPSE -> new EclipseCalls.OfLongMap();
      case CHRONICLE -> chronicle(null, false);
    };
  }

  private static Calls<?> intMap(Contender contender) {
    return switch (contender) {
      case LINEAR, LINEAR_SINGLE, LINEAR_AHEAD, LINEAR_BASELINE, ADAPTIVE, ADAPTIVE_SINGLE ->
          new TabhashCalls.OfIntMap(s -> new IntIntLinearMap(linear(contender, s)));
      case CUCKOO, CUCKOO_SINGLE, CUCKOO_BASELINE ->
          new TabhashCalls.OfIntMap(s -> new IntIntCuckooMap(cuckoo(s)));
      case FASTUTIL -> new FastutilCalls.OfIntMap();
      case HPPC, HPPC_AHEAD -> new HppcCalls.OfIntMap();
      case AGRONA -> new AgronaCalls.OfIntMap();
      case HASHMAP -> new HashMapCalls.OfIntMap();
      case ECLIPSE -> new EclipseCalls.OfIntMap();
      case CHRONICLE -> throw new InputException("chronicle runs only as a long-long map");
    };
  }

  private static Calls<?> longSet(Contender contender) {
    return switch (contender) {
      case LINEAR, LINEAR_SINGLE, LINEAR_AHEAD, LINEAR_BASELINE, ADAPTIVE, ADAPTIVE_SINGLE ->
          new TabhashCalls.OfLongSet(s -> new LongLinearSet(linear(contender, s)));
      case CUCKOO, CUCKOO_SINGLE, CUCKOO_BASELINE ->
          new TabhashCalls.OfLongSet(s -> new LongCuckooSet(cuckoo(s)));
      case FASTUTIL -> new FastutilCalls.OfLongSet();
      case HPPC, HPPC_AHEAD -> new HppcCalls.OfLongSet();
      case AGRONA -> new AgronaCalls.OfLongSet();
      case HASHMAP -> new HashMapCalls.OfLongSet();
      case ECLIPSE -> new EclipseCalls.OfLongSet();
      case CHRONICLE -> throw new InputException("chronicle runs only as a long-long map");
    };
  }

  static TableConfig linear(Contender contender, Sizing sizing) {
    TableConfig config = config(sizing, Calls.USUAL_LOAD);
    return contender.single() == Contender.ADAPTIVE_SINGLE
        ? config.hashing(Hashing.ADAPTIVE)
        : config;
  }

  static TableConfig cuckoo(Sizing sizing) {
    return config(sizing, CUCKOO_LOAD);
  }

  private static TableConfig config(Sizing sizing, double load) {
    TableConfig config = TableConfig.defaults().expectedSize(sizing.expectedSize(load));
    config = sizing.slots() == 0 ? config : config.loadFactor(sizing.loadFactor(load));
    return sizing.seed().isPresent() ? config.seed(sizing.seed().getAsLong()) : config;
  }

  /** Without a file, the map is in memory. */
  static Calls<?> chronicle(@Nullable Path file, boolean afterKill) {
    try {
      Class<?> calls = Class.forName(Subjects.class.getPackageName() + ".ChronicleCalls");
      return (Calls<?>)
          calls.getDeclaredConstructor(Path.class, boolean.class).newInstance(file, afterKill);
    } catch (ReflectiveOperationException | NoClassDefFoundError e) {
      throw new InputException(
          "this jar has no Chronicle Map. Build it with: mvn -Pchronicle -DskipTests package", e);
    }
  }
}
