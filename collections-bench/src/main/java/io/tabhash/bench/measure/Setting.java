package io.tabhash.bench.measure;

import io.tabhash.bench.keys.KeyShape;
import io.tabhash.bench.race.Contender;
import io.tabhash.bench.race.KeyPool;
import io.tabhash.bench.race.Lineup;
import io.tabhash.bench.race.Sizing;
import io.tabhash.bench.race.TableType;
import java.util.List;

/** The tables of one part of the grid. */
record Setting(TableType type, KeyShape shape, int slots, double load) {
  /** The load of the speed targets. */
  static final double USUAL_LOAD = 0.55;

  int entries() {
    return Sizing.atLoad(slots, load).entries();
  }

  Lineup lineUp(List<Contender> contenders) {
    return new Lineup(KeyPool.of(shape, type, entries()), contenders, Sizing.atLoad(slots, load));
  }
}
