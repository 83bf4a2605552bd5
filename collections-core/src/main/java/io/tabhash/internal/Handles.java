package io.tabhash.internal;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Method;

/** Support for finding and calling handles. */
public final class Handles {
  private Handles() {}

  /**
   * {@return a handle for the caller's one method of this name} Kept in a field that is not final,
   * it is a call that the JIT cannot inline.
   */
  public static MethodHandle of(MethodHandles.Lookup caller, String name) {
    try {
      for (Method method : caller.lookupClass().getDeclaredMethods()) {
        if (method.getName().equals(name)) {
          return caller.unreflect(method);
        }
      }
      throw new NoSuchMethodException(name);
    } catch (ReflectiveOperationException e) {
      throw missing(caller, name, e);
    }
  }

  /** {@return atomic access to a field of the caller's} */
  public static VarHandle ofField(MethodHandles.Lookup caller, String name, Class<?> type) {
    try {
      return caller.findVarHandle(caller.lookupClass(), name, type).withInvokeExactBehavior();
    } catch (ReflectiveOperationException e) {
      throw missing(caller, name, e);
    }
  }

  private static LinkageError missing(MethodHandles.Lookup caller, String name, Exception cause) {
    return new LinkageError(
        caller.lookupClass().getName()
            + " lacks its member "
            + name
            + ". If a tool such as ProGuard has shrunk this application, give it the rules in"
            + " META-INF/proguard/tabhash.pro of tabhash's collections-core jar.",
        cause);
  }

  /** Passes on what a handle threw; none of ours throws a checked exception. */
  public static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return thrown instanceof RuntimeException e ? e : new IllegalStateException(thrown);
  }
}
