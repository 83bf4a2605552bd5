package io.tabhash.bench.race;

import io.tabhash.bench.jit.OwnCallSites;
import io.tabhash.bench.race.calls.Subjects;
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

  @Override
  public Subject create(Contender contender, TableType type, Sizing sizing) {
    return copies
        .computeIfAbsent(
            List.of(contender, type),
            key -> new OwnCallSites<>(Subject.Factory.class, Subjects.class, library).create())
        .create(contender, type, sizing);
  }
}
