package io.tabhash.bench.race;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;

/** Times whole {@linkplain Program programs} on one set of keys. The contenders take turns. */
public final class ProgramRace {
  /** Enough to take every table out of the cache, where other code may run. */
  private static final int WARM_UP_KEYS = 1 << 18;

  /** From this size on, a collection comes first, so that nobody pays for another's table. */
  private static final int LARGE = 1 << 17;

  private final long[] keys;
  private final List<Contender> contenders;
  private final Subject.Factory maps;
  private final Rounds rounds;
  private Referee referee = new Referee("nothing");

  /** Takes distinct keys. A program has at least as many events as a turn has operations. */
  public ProgramRace(long[] keys, List<Contender> contenders, Subject.Factory maps, Rounds rounds) {
    this.keys = keys;
    this.contenders = contenders;
    this.maps = maps;
    this.rounds = rounds;
  }

  /** Runs every program on some of the keys, until the code that they share is compiled. */
  public void warmUp() {
    long[] some = Arrays.copyOf(keys, Math.min(keys.length, WARM_UP_KEYS));
    for (Program program : Program.values()) {
      var script = new Script(program, some, rounds.operations());
      rounds.warmUp(() -> inTurns(program, script, rounds.atMost(1), false));
    }
  }

  /** {@return nanoseconds per event} */
  public Standings time(Program program) {
    var script = new Script(program, keys, rounds.operations());
    return new Standings(contenders, inTurns(program, script, rounds, keys.length >= LARGE));
  }

  private List<Samples> inTurns(Program program, Script script, Rounds chosen, boolean collects) {
    List<DoubleSupplier> turns =
        contenders.stream().<DoubleSupplier>map(c -> () -> turn(c, script, collects)).toList();
    return chosen
        .withoutWarmUp()
        .run(() -> referee = new Referee("the outcome of " + program), turns);
  }

  private double turn(Contender contender, Script script, boolean collects) {
    if (collects) {
      Heap.collect();
    }
    long start = System.nanoTime();
    try (Subject map = maps.create(contender, TableType.LONG_LONG, Sizing.UNKNOWN)) {
      long answers = script.run(map, contender.looksAhead());
      long nanos = System.nanoTime() - start;
      referee.check(contender, answers + map.digest());
      return (double) nanos / script.events();
    }
  }
}
