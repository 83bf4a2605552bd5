package io.tabhash.bench.jit;

import java.lang.reflect.Constructor;

/**
 * A private copy of some timed loops. The JIT keeps one profile for each call site, so a loop that
 * all contenders shared would see many classes and inline none. A copy of the loop sees one, as in
 * a program that uses one library, and the loop is still written only once.
 *
 * <p>It copies a class and whatever that uses of its own package, except the interface through
 * which it is called. The libraries themselves are not copied.
 *
 * @param <T> that interface, which must be public
 */
public final class OwnCallSites<T> {
  private final Class<T> type;
  private final Constructor<?> constructor;

  /** Copies a public implementation of the type that has one public constructor. */
  public OwnCallSites(Class<T> type, Class<? extends T> original) {
    this(type, original, OwnCallSites.class.getClassLoader());
  }

  /** The same, with the classes that are not copied coming from this loader. */
  public OwnCallSites(Class<T> type, Class<? extends T> original, ClassLoader others) {
    this.type = type;
    String prefix = original.getPackageName() + ".";
    var loader =
        new CopyingLoader(
            others,
            original.getClassLoader(),
            name -> name.startsWith(prefix) && !name.equals(type.getName()));
    try {
      constructor = loader.loadClass(original.getName()).getConstructors()[0];
    } catch (ClassNotFoundException e) {
      throw new LinkageError("cannot copy " + original, e);
    }
  }

  /** {@return a new instance of the copy} */
  public T create(Object... arguments) {
    try {
      return type.cast(constructor.newInstance(arguments));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot call " + constructor, e);
    }
  }
}
