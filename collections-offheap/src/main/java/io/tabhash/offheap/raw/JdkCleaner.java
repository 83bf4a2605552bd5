package io.tabhash.offheap.raw;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.ref.Cleaner;
import org.jspecify.annotations.Nullable;

/**
 * Has a cleaner of the JDK's free the memory that a closed table must leave to the collector.
 *
 * <p>No thread of ours may wait for that. It would keep the application's classes, and so a
 * flyweight in one of their static fields, and so the very block that it waits for. For the same
 * reason the cleaner's action is made of the JDK's classes alone.
 *
 * <p>Each method returns the only way left to act sooner, or null if nothing was arranged.
 */
public final class JdkCleaner {
  private static final @Nullable JdkCleaner INSTANCE = find();

  private final Cleaner cleaner;
  private final MethodHandle free;

  /** Takes the cleaner that the JDK runs anyway. */
  private JdkCleaner(UnsafeAccess access) throws ReflectiveOperationException {
    Class<?> factory = Class.forName("jdk.internal.ref.CleanerFactory");
    Class<?> unsafe = Class.forName(AgronaAccess.PACKAGE + ".Unsafe");
    cleaner = (Cleaner) access.getStatic(factory.getDeclaredField("commonCleaner"));
    Object trusted = access.getStatic(MethodHandles.Lookup.class.getDeclaredField("IMPL_LOOKUP"));
    free =
        ((MethodHandles.Lookup) trusted)
            .findVirtual(unsafe, "freeMemory", MethodType.methodType(void.class, long.class))
            .bindTo(access.getStatic(unsafe.getDeclaredField("theUnsafe")));
  }

  /** Starts a new one, whose thread ends once the library is unloaded and all is freed. */
  private JdkCleaner() {
    cleaner = Cleaner.create();
    free = MethodHandles.insertArguments(LibC.handleOf(LibC.FREE), 1, 0L);
  }

  private static @Nullable JdkCleaner find() {
    try {
      return Memory.UNSAFE == null ? new JdkCleaner() : new JdkCleaner(Memory.UNSAFE);
    } catch (ReflectiveOperationException | RuntimeException | LinkageError anotherJdk) {
      return null;
    } catch (OutOfMemoryError noThread) {
      return null;
    }
  }

  /** Frees what malloc gave, once the owner is unreachable. */
  public static Cleaner.@Nullable Cleanable free(Object owner, long address) {
    return INSTANCE == null ? null : call(owner, INSTANCE.free, address);
  }

  /** The same for a mapping. */
  public static Cleaner.@Nullable Cleanable unmap(Object owner, long address, long bytes) {
    return call(owner, Pages.munmap(), address, Pages.roundUp(bytes, Pages.GRAIN));
  }

  /** The same for any method of the JDK's. */
  static Cleaner.@Nullable Cleanable call(Object owner, MethodHandle action, Object... arguments) {
    try {
      return INSTANCE == null
          ? null
          : INSTANCE.cleaner.register(
              owner, runnable(MethodHandles.insertArguments(action, 0, arguments)));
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
