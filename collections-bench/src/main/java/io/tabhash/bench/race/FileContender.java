package io.tabhash.bench.race;

import io.tabhash.bench.jit.OwnCallSites;
import io.tabhash.bench.race.calls.FileSubjects;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A map that enters the races of maps in files. */
public enum FileContender {
  /** The writer of a {@code LongLongMappedMap}. */
  MAPPED,
  /** A reader of one. */
  READER,
  /** The same map in a caller's buffer, which maps the file. */
  BUFFER,
  /** A {@code LongRecordMappedMap} with records of 24 bytes. */
  RECORDS,
  /** The linear map, which has no file. */
  LINEAR,
  /** Only in a jar that was built with {@code -Pchronicle}. */
  CHRONICLE;

  private static final Map<FileContender, Opener> COPIES = new ConcurrentHashMap<>();

  /** Opens subjects. */
  public interface Opener {
    /** {@return the map in a file, which is created if need be} */
    Subject open(FileContender contender, Path file, int entries, boolean afterKill);
  }

  /** {@return whether this jar has its library} */
  public boolean isPresent() {
    return this != CHRONICLE
        || FileContender.class.getResource("calls/ChronicleCalls.class") != null;
  }

  /**
   * {@return its map in a file, with call sites of its own} Only a map that cannot grow hears how
   * many entries will come.
   */
  public Subject open(Path file, int entries, boolean afterKill) {
    return opener().open(this, file, entries, afterKill);
  }

  /**
   * {@return its copy of the timed loops, and of our library} Our maps in files share their code,
   * and the JIT would otherwise compile it for all of them at once.
   */
  public Opener opener() {
    return COPIES.computeIfAbsent(
        this,
        same -> new OwnCallSites<>(Opener.class, FileSubjects.class, Build.copyOfOwn()).create());
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
