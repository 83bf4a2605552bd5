package io.tabhash.bench.bytes;

import io.tabhash.bench.bytes.ByteKeys.Kind;
import io.tabhash.bench.bytes.calls.BytesLoops;
import io.tabhash.bench.jit.OwnCallSites;
import io.tabhash.bench.race.Footprint;
import io.tabhash.bench.race.Heap;
import io.tabhash.bench.race.Referee;
import io.tabhash.bench.race.Rounds;
import io.tabhash.bench.race.Samples;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.function.ToLongBiFunction;
import java.util.stream.IntStream;

/** Fills each contender's map with the same keys, and lets them take turns at each workload. */
final class BytesRace {
  private final List<BytesContender> field;
  private final Rounds rounds;
  private final List<BytesSubject> maps = new ArrayList<>();
  private final Map<String, Map<BytesContender, Samples>> results = new LinkedHashMap<>();
  private Referee referee = new Referee("nothing");
  private List<Packet> queries = List.of();

  private BytesRace(List<BytesContender> field, Rounds rounds) {
    this.field = field;
    this.rounds = rounds;
  }

  /** {@return each workload's figures} */
  static Map<String, Map<BytesContender, Samples>> run(
      List<BytesContender> field, Kind kind, Arrival arrival, int entries, Rounds rounds) {
    var race = new BytesRace(field, rounds);
    var keys = new ByteKeys(kind, arrival, entries);
    try {
      race.note(
          "memory", field.stream().map(one -> race.fill(one, keys, arrival, entries)).toList());
      Heap.touch();
      race.time("hit", keys::present, BytesSubject::get);
      race.time("miss", keys::absent, BytesSubject::get);
      race.time("count", keys::present, BytesSubject::count);
      race.time("churn", keys::replacements, BytesSubject::churn);
      return race.results;
    } finally {
      race.maps.forEach(BytesSubject::close);
    }
  }

  /** {@return the bytes per entry} A map's strings are its own, and lie beside its entries. */
  private Samples fill(BytesContender contender, ByteKeys keys, Arrival arrival, int entries) {
    var loops = new OwnCallSites<>(BytesSubject.class, BytesLoops.class);
    double meanLength = keys.meanLength();
    loops.create(contender, arrival, entries, meanLength).close(); // loads its classes
    long before = Footprint.liveHeap();
    BytesSubject map = loops.create(contender, arrival, entries, meanLength);
    maps.add(map);
    keys.filling().forEach(map::count);
    long heap = Math.max(0, Footprint.liveHeap() - before);
    return new Samples((double) (heap + map.offHeapBytes()) / entries);
  }

  private void time(
      String workload,
      IntFunction<List<Packet>> next,
      ToLongBiFunction<BytesSubject, Packet> loop) {
    Runnable prepare =
        () -> {
          queries = next.apply(rounds.operations());
          referee = new Referee("the answers to " + workload);
        };
    List<DoubleSupplier> turns =
        IntStream.range(0, field.size())
            .<DoubleSupplier>mapToObj(i -> () -> turn(field.get(i), maps.get(i), loop))
            .toList();
    note(workload, rounds.run(prepare, turns));
  }

  private double turn(
      BytesContender contender, BytesSubject map, ToLongBiFunction<BytesSubject, Packet> loop) {
    long answer = 0;
    long start = System.nanoTime();
    for (Packet packet : queries) {
      answer += loop.applyAsLong(map, packet);
    }
    long nanos = System.nanoTime() - start;
    referee.check(contender, answer);
    return (double) nanos / rounds.operations();
  }

  private void note(String workload, List<Samples> figures) {
    Map<BytesContender, Samples> byContender = new EnumMap<>(BytesContender.class);
    for (int i = 0; i < field.size(); i++) {
      byContender.put(field.get(i), figures.get(i));
    }
    results.put(workload, byContender);
  }
}
