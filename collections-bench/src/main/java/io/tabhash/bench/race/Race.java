package io.tabhash.bench.race;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;

/** Times workloads on filled tables. All tables of all its lineups take turns in each round. */
public final class Race implements AutoCloseable {
  private static final int SLOW_TURN_DIVISOR = 4;

  private final Rounds rounds;
  private final List<Lineup> lineups;

  /** Takes over the lineups, and closes them in the end. */
  public Race(Rounds rounds, List<Lineup> lineups) {
    this.rounds = rounds;
    this.lineups = List.copyOf(lineups);
    Heap.collect(); // so that no turn pays for moving the tables that were just filled
    Heap.touch();
  }

  /** {@return nanoseconds per operation, for each lineup} */
  public List<Standings> run(Workload workload, int batch) {
    int operations = rounds.operations() / (workload.isSlow() ? SLOW_TURN_DIVISOR : 1);
    var turns = new ArrayList<DoubleSupplier>();
    lineups.forEach(lineup -> turns.addAll(lineup.turns(workload, batch, operations)));
    List<Samples> figures =
        rounds.run(() -> lineups.forEach(lineup -> lineup.prepare(workload, operations)), turns);
    if (workload.writes()) {
      lineups.forEach(lineup -> lineup.audit(workload));
    }
    return byLineup(figures);
  }

  @Override
  public void close() {
    lineups.forEach(Lineup::close);
  }

  private List<Standings> byLineup(List<Samples> figures) {
    var standings = new ArrayList<Standings>();
    int first = 0;
    for (Lineup lineup : lineups) {
      List<Contender> contenders = lineup.contenders();
      standings.add(new Standings(contenders, figures.subList(first, first + contenders.size())));
      first += contenders.size();
    }
    return standings;
  }
}
