package io.tabhash.offheap.raw;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.ref.Cleaner;
import org.jspecify.annotations.Nullable;

/**
 * Has the JDK's own cleaner free the memory that a closed table must leave to the collector.
 *
 * <p>No thread of ours may wait for that. It would keep the application's classes, and so a
 * flyweight in one of their static fields, and so the very block that it waits for. For the same
 * reason the cleaner's action is made of the JDK's classes alone.
 */
public final class JdkCleaner {
  private static final @Nullable JdkCleaner INSTANCE = find();

  private final Cleaner cleaner;
  private final MethodHandle free;

  private JdkCleaner() throws ReflectiveOperationException {
    cleaner = (Cleaner) staticOf(Class.forName("jdk.internal.ref.CleanerFactory"), "commonCleaner");
    var trusted = (MethodHandles.Lookup) staticOf(MethodHandles.Lookup.class, "IMPL_LOOKUP");
    Class<?> unsafe = Class.forName(AgronaAccess.PACKAGE + ".Unsafe");
    free =
        trusted
            .findVirtual(unsafe, "freeMemory", MethodType.methodType(void.class, long.class))
            .bindTo(staticOf(unsafe, "theUnsafe"));
  }

  private static @Nullable JdkCleaner find() {
    try {
      return new JdkCleaner();
    } catch (ReflectiveOperationException | RuntimeException | LinkageError anotherJdk) {
      return null;
    }
  }

  private static Object staticOf(Class<?> owner, String name) throws NoSuchFieldException {
    return Memory.ACCESS.getStatic(owner.getDeclaredField(name));
  }

  /** {@return the only way left to free the memory sooner, or null if nothing was arranged} */
  public static Cleaner.@Nullable Cleanable freeOnceUnreachable(Object owner, long raw) {
    try {
      return INSTANCE == null
          ? null
          : INSTANCE.cleaner.register(
              owner, runnable(MethodHandles.insertArguments(INSTANCE.free, 0, raw)));
    } catch (SecurityException | OutOfMemoryError refused) {
      return null;
    }
  }

  /** The JDK defines the class in the thread's context class loader, if it has one. */
  private static Runnable runnable(MethodHandle action) {
    Thread thread = Thread.currentThread();
    ClassLoader context = thread.getContextClassLoader();
    if (context == null || context.equals(ClassLoader.getSystemClassLoader())) {
      return MethodHandleProxies.asInterfaceInstance(Runnable.class, action);
    }
    thread.setContextClassLoader(null);
    try {
      return MethodHandleProxies.asInterfaceInstance(Runnable.class, action);
    } finally {
      thread.setContextClassLoader(context);
    }
  }
}
