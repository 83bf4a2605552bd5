package io.tabhash.bench.race;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Loads the package {@code calls} afresh for each contender and type. The JIT keeps one profile for
 * each call site, so a loop that all contenders shared would see many classes and inline none. A
 * copy of the loop sees one, as in a program that uses one library, and the loop is still written
 * only once. The libraries themselves are not copied.
 */
final class OwnCallSites extends ClassLoader {
  private static final String COPIED = OwnCallSites.class.getPackageName() + ".calls.";
  private static final Map<List<?>, Subject.Factory> FACTORIES = new ConcurrentHashMap<>();

  private OwnCallSites() {
    super(OwnCallSites.class.getClassLoader());
  }

  static Subject.Factory factory(Contender contender, TableType type) {
    return FACTORIES.computeIfAbsent(List.of(contender, type), key -> newFactory());
  }

  private static Subject.Factory newFactory() {
    try {
      Class<?> copy = new OwnCallSites().loadClass(COPIED + "Subjects");
      return copy.asSubclass(Subject.Factory.class).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot copy the timed loops", e);
    }
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (!name.startsWith(COPIED)) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    return loaded != null ? loaded : findClass(name);
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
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
