package io.tabhash.bench.compare;

import io.tabhash.bench.race.Contender;
import io.tabhash.bench.race.Standings;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;

/** Every contender's figures on one set of keys. */
record Result(KeySet keys, Map<Measure, Standings> rows) {
  String title() {
    return keys.title();
  }

  Standings row(Measure measure) {
    return Objects.requireNonNull(rows.get(measure));
  }

  double median(Measure measure, Contender contender) {
    return row(measure).of(contender).median();
  }

  /** How many times as fast one contender is as another. */
  Ratio ratio(Measure measure, Contender contender, Contender other) {
    return Ratio.of(row(measure).of(other).dividedBy(row(measure).of(contender)));
  }

  /** How many times as fast a contender is as each round's fastest peer. */
  Ratio toPeers(Measure measure, Contender contender) {
    return Ratio.of(row(measure).againstPeers(contender).orElseThrow());
  }

  Contender fastestPeer(Measure measure) {
    return row(measure).contenders().stream()
        .filter(Contender::isPeer)
        .min(Comparator.comparingDouble(peer -> median(measure, peer)))
        .orElseThrow();
  }
}
