package io.tabhash.bench.race;

import io.tabhash.bench.cli.RunException;
import org.jspecify.annotations.Nullable;

/** Takes each contender's answer to one question, and fails the run if two differ. */
public final class Referee {
  private final String question;
  private @Nullable Enum<?> first;
  private long expected;

  /** The question completes "they disagree on". */
  public Referee(String question) {
    this.question = question;
  }

  /** Throws a {@link RunException} if this answer is not the same as the first. */
  public void check(Enum<?> contender, long answer) {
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
