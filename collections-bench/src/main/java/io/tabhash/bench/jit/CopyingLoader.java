package io.tabhash.bench.jit;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Predicate;

/** Defines some classes afresh, even if its parent has them, and leaves the rest to the parent. */
public final class CopyingLoader extends ClassLoader {
  private final ClassLoader source;
  private final Predicate<String> copied;

  /** Reads the files of the classes whose names match from the source. */
  public CopyingLoader(ClassLoader parent, ClassLoader source, Predicate<String> copied) {
    super(parent);
    this.source = source;
    this.copied = copied;
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (!copied.test(name)) {
      return getParent().loadClass(name); // the usual fallback would copy what that lacks
    }
    Class<?> loaded = findLoadedClass(name);
    return loaded != null ? loaded : findClass(name);
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    try (InputStream in = source.getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] code = in.readAllBytes();
      return defineClass(name, code, 0, code.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
