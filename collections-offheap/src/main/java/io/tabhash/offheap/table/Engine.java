package io.tabhash.offheap.table;

import io.tabhash.TableConfig;

/** What a public map or set holds: all of its state, and with that its native memory. */
public interface Engine {
  /** {@return the settings that it was made with} */
  TableConfig config();

  /** {@return its metrics, to any thread at any time} */
  Reading reading();

  /** Frees the memory, or leaves it to be freed. A second call does nothing. */
  void close();

  /** Frees the memory at once. No other thread may be inside a call. */
  default void closeNow() {
    close();
  }

  /** Runs the rest of the work on an engine that nobody else holds yet, and frees it on failure. */
  default <E extends Exception> void closeIfFails(Step<E> step) throws E {
    try {
      step.run();
    } catch (Throwable failure) {
      closeNow();
      throw failure;
    }
  }

  /** Work that may fail. */
  interface Step<E extends Exception> {
    void run() throws E;
  }
}
