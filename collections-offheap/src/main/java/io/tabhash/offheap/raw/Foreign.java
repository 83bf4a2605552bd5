package io.tabhash.offheap.raw;

import io.tabhash.internal.Handles;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * Reaches {@code java.lang.foreign} by reflection, since the library is compiled for JDK 17. Types
 * are named by their simple names, and their instances are plain objects.
 */
final class Foreign {
  /** The JDK in which that package became final. */
  static final int FIRST_RELEASE = 22;

  private Foreign() {}

  static boolean isPresent() {
    return Runtime.version().feature() >= FIRST_RELEASE;
  }

  /** {@return whether a restricted method would run without a warning} */
  static boolean isEnabled() {
    return (Boolean) call(method(Module.class, "isNativeAccessEnabled"), Foreign.class.getModule());
  }

  /** {@return the flag that enables it} */
  static String flag() {
    return "--enable-native-access=" + ownModule();
  }

  /** {@return what a JVM's flags call this library} */
  static String ownModule() {
    Module module = Foreign.class.getModule();
    return module.isNamed() ? module.getName() : "ALL-UNNAMED";
  }

  static Class<?> type(String name) {
    try {
      return Class.forName("java.lang.foreign." + name);
    } catch (ClassNotFoundException e) {
      throw new LinkageError(e.toString(), e);
    }
  }

  static Object constant(String owner, String name) {
    try {
      return type(owner).getField(name).get(null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.toString(), e);
    }
  }

  static Method method(String owner, String name, Class<?>... parameters) {
    return method(type(owner), name, parameters);
  }

  static Method method(Class<?> owner, String name, Class<?>... parameters) {
    try {
      return owner.getMethod(name, parameters);
    } catch (NoSuchMethodException e) {
      throw new LinkageError(e.toString(), e);
    }
  }

  /** {@return a handle for a method that is not restricted} */
  static MethodHandle handle(String owner, String name, Class<?>... parameters) {
    try {
      return MethodHandles.publicLookup().unreflect(method(owner, name, parameters));
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.toString(), e);
    }
  }

  /** Calls a method in this module's name, which is what a restricted one checks. */
  static Object call(Method method, @Nullable Object receiver, @Nullable Object... arguments) {
    try {
      return method.invoke(receiver, arguments);
    } catch (InvocationTargetException e) {
      throw Handles.unchecked(e.getTargetException());
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.toString(), e);
    }
  }
}
