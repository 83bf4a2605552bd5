package io.tabhash.bench.race;

import io.tabhash.bench.cli.RunException;
import org.jspecify.annotations.Nullable;

/** Takes each contender's answer to one question, and fails the run if two differ. */
final class Referee {
  private final String question;
  private @Nullable Contender first;
  private long expected;

  Referee(String question) {
    this.question = question;
  }

  void check(Contender contender, long answer) {
    if (first == null) {
      first = contender;
      expected = answer;
    } else if (answer != expected) {
      throw new RunException(
          "%s and %s disagree on %s: checksums %x and %x"
              .formatted(first, contender, question, expected, answer));
    }
  }
}
