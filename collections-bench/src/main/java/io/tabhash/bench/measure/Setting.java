package io.tabhash.bench.measure;

import io.tabhash.bench.keys.KeyShape;
import io.tabhash.bench.race.Contender;
import io.tabhash.bench.race.KeyPool;
import io.tabhash.bench.race.Lineup;
import io.tabhash.bench.race.Sizing;
import io.tabhash.bench.race.Subject;
import io.tabhash.bench.race.TableType;
import java.util.List;

/** The tables of one part of the grid. */
record Setting(TableType type, KeyShape shape, int slots, double load) {
  /** The load of the published grid. */
  static final double USUAL_LOAD = 0.55;

  int entries() {
    return Sizing.atLoad(slots, load).entries();
  }

  Lineup lineUp(List<Contender> contenders) {
    return lineUp(contenders, Contender::create);
  }

  Lineup lineUp(List<Contender> contenders, Subject.Factory tables) {
    Sizing sizing = Sizing.atLoad(slots, load);
    return new Lineup(
        KeyPool.of(shape, type, entries()), contenders, each -> tables.create(each, type, sizing));
  }
}
