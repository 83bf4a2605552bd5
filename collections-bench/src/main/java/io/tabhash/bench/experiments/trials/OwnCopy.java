package io.tabhash.bench.experiments.trials;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.util.Objects;

/**
 * A private copy of a class of this package. The JIT profiles each copy apart, so every scheme is
 * inlined into loops of its own, as it would be in a program that used no other.
 */
public final class OwnCopy<T> {
  private final Class<T> type;
  private final Constructor<?> constructor;

  /** Copies an implementation of the type that has one constructor and no nested classes. */
  public OwnCopy(Class<T> type, Class<? extends T> original) {
    this.type = type;
    try (InputStream file = original.getResourceAsStream(original.getSimpleName() + ".class")) {
      byte[] bytes = Objects.requireNonNull(file).readAllBytes();
      Class<?> copy = MethodHandles.lookup().defineHiddenClass(bytes, true).lookupClass();
      constructor = copy.getConstructors()[0];
    } catch (IOException | IllegalAccessException e) {
      throw new IllegalStateException("cannot copy " + original, e);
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
