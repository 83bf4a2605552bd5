package io.tabhash.bench.race;

import io.tabhash.bench.cli.InputException;
import io.tabhash.bench.jit.CopyingLoader;
import io.tabhash.bench.jit.OwnCallSites;
import io.tabhash.bench.race.calls.Subjects;
import io.tabhash.offheap.LongLongLinearMap;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** One build of our library, with a copy of the timed loops for each contender and type. */
public final class Build implements Subject.Factory {
  /** The build that this command belongs to. */
  static final Build OWN = new Build(Build.class.getClassLoader());

  private final ClassLoader library;
  private final Map<List<?>, Subject.Factory> copies = new ConcurrentHashMap<>();

  private Build(ClassLoader library) {
    this.library = library;
  }

  /** {@return the library in another build's {@code tabhash.jar}, under this build's loops} */
  public static Build in(Path jar) {
    if (!Files.isRegularFile(jar)) {
      throw new InputException("there is no file " + jar);
    }
    ClassLoader files = filesOf(jar);
    if (files.getResource(LongLongLinearMap.class.getName().replace('.', '/') + ".class") == null) {
      throw new InputException(jar + " is not a tabhash.jar: look in collections-bench/target");
    }
    return new Build(new CopyingLoader(OWN.library, files, Build::isLibrary));
  }

  /**
   * {@return what makes this build's tables for the baseline contenders, and the others as usual}
   */
  public Subject.Factory asBaseline() {
    return (contender, type, sizing) ->
        contender.isBaseline()
            ? createOld(contender, type, sizing)
            : contender.create(type, sizing);
  }

  private Subject createOld(Contender contender, TableType type, Sizing sizing) {
    try {
      return create(contender, type, sizing);
    } catch (NoClassDefFoundError e) {
      throw new InputException("the baseline has no " + type + " table", e);
    }
  }

  private static ClassLoader filesOf(Path jar) {
    try {
      return new URLClassLoader(new URL[] {jar.toUri().toURL()}, null);
    } catch (MalformedURLException e) {
      throw new InputException("cannot read " + jar, e);
    }
  }

  /** {@return a loader with a copy of this build's library, whose profiles start afresh} */
  static ClassLoader copyOfOwn() {
    return new CopyingLoader(OWN.library, OWN.library, Build::isLibrary);
  }

  private static boolean isLibrary(String name) {
    return name.startsWith("io.tabhash.") && !name.startsWith("io.tabhash.bench.");
  }

  @Override
  public Subject create(Contender contender, TableType type, Sizing sizing) {
    return copies
        .computeIfAbsent(
            List.of(contender, type),
            key -> new OwnCallSites<>(Subject.Factory.class, Subjects.class, library).create())
        .create(contender, type, sizing);
  }
}
