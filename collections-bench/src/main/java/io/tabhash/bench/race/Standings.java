package io.tabhash.bench.race;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Every contender's figures in one cell. Less is better. */
public final class Standings {
  private final Map<Contender, Samples> samples = new EnumMap<>(Contender.class);

  /** Pairs the contenders with their figures. */
  public Standings(List<Contender> contenders, List<Samples> figures) {
    for (int i = 0; i < contenders.size(); i++) {
      samples.put(contenders.get(i), figures.get(i));
    }
  }

  /** {@return every figure multiplied, to change their unit} */
  public Standings times(double factor) {
    return new Standings(
        contenders(), samples.values().stream().map(s -> s.times(factor)).toList());
  }

  /** {@return who took part} */
  public List<Contender> contenders() {
    return List.copyOf(samples.keySet());
  }

  /** {@return one contender's figures} */
  public Samples of(Contender contender) {
    return Objects.requireNonNull(samples.get(contender));
  }

  /** {@return how many times as fast as each round's fastest peer, if any peer took part} */
  public Optional<Samples> againstPeers(Contender contender) {
    return contenders().stream()
        .filter(Contender::isPeer)
        .map(this::of)
        .reduce(Samples::min)
        .map(best -> best.dividedBy(of(contender)));
  }

  /** {@return how many times as fast as the same table's single calls, if they took part} */
  public Optional<Samples> againstSingleCalls(Contender contender) {
    return against(contender.single(), contender);
  }

  /** {@return how many times as fast as the same table of another build, if that took part} */
  public Optional<Samples> againstBaseline(Contender contender) {
    return against(contender.baseline(), contender);
  }

  private Optional<Samples> against(Contender twin, Contender contender) {
    return Optional.ofNullable(samples.get(twin))
        .filter(figures -> twin != contender)
        .map(figures -> figures.dividedBy(of(contender)));
  }
}
