package io.tabhash.bench.cli;

/** Input that the user must correct. The command prints the message alone and exits with code 2. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The message names the cause and, if there is one, the fix. */
  public InputException(String message) {
    super(message);
  }

  /** Keeps the cause for tests and debuggers; users see only the message. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
