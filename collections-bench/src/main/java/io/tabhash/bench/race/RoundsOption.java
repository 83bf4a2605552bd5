package io.tabhash.bench.race;

import io.tabhash.bench.cli.InputException;
import picocli.CommandLine.Option;

/** The {@code --rounds} option, as a picocli mixin. */
public final class RoundsOption {
  private static final int MAX_ROUNDS = 1000;

  private final Rounds usual;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "How often each contender has its turn. Default: ${DEFAULT-VALUE}.")
  private int count;

  /** Takes the rounds that run if the option is not given. */
  public RoundsOption(Rounds usual) {
    this.usual = usual;
    this.count = usual.count();
  }

  /** {@return the rounds that were chosen} */
  public Rounds get() {
    if (count < 1 || count > MAX_ROUNDS) {
      throw new InputException("--rounds is " + count + "; choose 1 to " + MAX_ROUNDS);
    }
    return new Rounds(count, usual.operations(), usual.warmUp());
  }
}
