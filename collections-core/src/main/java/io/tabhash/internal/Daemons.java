package io.tabhash.internal;

import java.security.AccessController;
import java.security.PrivilegedAction;
import org.jspecify.annotations.Nullable;

/**
 * Starts the library's own threads. They may outlive the application that caused them, where
 * several share the library, so they inherit nothing of the caller's: no thread-local, class
 * loader, thread group or access control context.
 */
public final class Daemons {
  /** Before this JDK, a thread keeps the class loader of every caller on its creator's stack. */
  private static final int WITHOUT_CONTEXTS = 24;

  /** The name of the threads that have vector code compiled. */
  public static final String WARM_UP = "tabhash-warm-up";

  private Daemons() {}

  /** {@return a running daemon thread, or null if the system or a security manager refuses one} */
  @SuppressWarnings("removal")
  public static @Nullable Thread start(String name, Runnable task) {
    try {
      Thread thread =
          Runtime.version().feature() >= WITHOUT_CONTEXTS
              ? create(name, task)
              : AccessController.doPrivileged(new Creation(name, task));
      thread.start();
      return thread;
    } catch (OutOfMemoryError | SecurityException refused) {
      return null;
    }
  }

  private static Thread create(String name, Runnable task) {
    ThreadGroup root = Thread.currentThread().getThreadGroup();
    while (root.getParent() != null) {
      root = root.getParent();
    }
    var thread = new Thread(root, task, name, 0, false);
    thread.setDaemon(true);
    thread.setContextClassLoader(null);
    return thread;
  }

  /** Not a lambda, for the reason that {@link VectorKernel} gives. */
  private record Creation(String name, Runnable task) implements PrivilegedAction<Thread> {
    @Override
    public Thread run() {
      return create(name, task);
    }
  }
}
