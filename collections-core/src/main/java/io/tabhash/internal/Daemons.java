package io.tabhash.internal;

/** Makes the library's own threads. */
public final class Daemons {
  /** Whether work that only saves time may run on a thread of ours. */
  public static final boolean HELPERS_ALLOWED =
      !"false".equalsIgnoreCase(System.getProperty("tabhash.helpers"));

  private Daemons() {}

  /** {@return a daemon thread, not started, that inherits no thread-local and no class loader} */
  public static Thread newThread(String name, Runnable task) {
    var thread = new Thread(null, task, name, 0, false);
    thread.setDaemon(true);
    thread.setContextClassLoader(null);
    return thread;
  }
}
