package io.tabhash.bench.mapped;

import io.tabhash.bench.keys.KeyShape;
import io.tabhash.bench.race.Block;
import io.tabhash.bench.race.FileContender;
import io.tabhash.bench.race.KeyPool;
import io.tabhash.bench.race.Subject;
import io.tabhash.bench.race.TableType;
import java.nio.file.Path;
import java.util.function.LongSupplier;

/**
 * The program that {@link OpenCommand} starts in a fresh JVM. It prints the nanoseconds of opening
 * a file, and of the first puts.
 */
final class OpenRun {
  /** As the last argument: open nothing before. Any other names a file to open first. */
  static final String FIRST = "first";

  /** As the last argument: remove and put keys until killed. It says this once it does. */
  static final String WRITING = "writing";

  private OpenRun() {}

  /** Takes the contender, the file, its entries, whether its writer was killed, and the task. */
  public static void main(String[] args) {
    FileContender contender = FileContender.valueOf(args[0]);
    Path file = Path.of(args[1]);
    int entries = Integer.parseInt(args[2]);
    LongSupplier present = KeyPool.sequence(KeyShape.RANDOM, TableType.LONG_LONG, entries);
    Block keys = Block.of(present, Math.min(entries, Block.LENGTH), TableType.LONG_LONG).get(0);
    if (args[4].equals(WRITING)) {
      writeUntilKilled(contender.open(file, entries, /* afterKill= */ false), keys);
    } else if (args[4].equals(FIRST)) {
      var unused = contender.opener(); // which is no part of any library
    } else {
      contender.open(Path.of(args[4]), 1, /* afterKill= */ false).close();
    }
    long start = System.nanoTime();
    try (Subject subject = contender.open(file, entries, Boolean.parseBoolean(args[3]))) {
      long opened = System.nanoTime();
      subject.put(keys);
      long written = System.nanoTime();
      System.out.println(opened - start);
      System.out.println(written - opened);
    }
  }

  private static void writeUntilKilled(Subject subject, Block keys) {
    subject.toggle(keys);
    System.out.println(WRITING);
    while (true) {
      subject.toggle(keys);
    }
  }
}
