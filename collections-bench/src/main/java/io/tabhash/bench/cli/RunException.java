package io.tabhash.bench.cli;

/** A run that failed on good input. The command prints the message alone and exits with code 1. */
public final class RunException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The message says what went wrong. */
  public RunException(String message) {
    super(message);
  }
}
