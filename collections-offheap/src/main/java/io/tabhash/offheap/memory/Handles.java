package io.tabhash.offheap.memory;

/** Support for calling method handles. */
public final class Handles {
  private Handles() {}

  /** Passes on what a handle threw; none of ours throws a checked exception. */
  public static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return thrown instanceof RuntimeException e ? e : new IllegalStateException(thrown);
  }
}
