package io.tabhash.bench.measure;

import io.tabhash.LongLongMap;
import io.tabhash.bench.race.Contender;
import io.tabhash.offheap.LongLongCuckooMap;
import io.tabhash.offheap.LongLongLinearMap;
import it.unimi.dsi.fastutil.io.BinIO;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.io.IOException;
import java.nio.file.Path;

/**
 * The program that {@link LoadCommand} starts in a fresh JVM. It loads one file twice, and prints a
 * line for each time: the nanoseconds, and a digest of the entries.
 */
final class LoadRun {
  private LoadRun() {}

  /** Takes the contender and the file. */
  public static void main(String[] args) throws IOException, ClassNotFoundException {
    Contender contender = Contender.valueOf(args[0]);
    Path file = Path.of(args[1]);
    for (int time = 0; time < 2; time++) {
      System.out.println(contender == Contender.FASTUTIL ? fastutil(file) : ours(contender, file));
      System.gc(); // so that fastutil's second map gets heap that has been touched
    }
  }

  static long digest(long key, long value) {
    return key * (value | 1);
  }

  private static String fastutil(Path file) throws IOException, ClassNotFoundException {
    long start = System.nanoTime();
    var map = (Long2LongOpenHashMap) BinIO.loadObject(file.toFile());
    long nanos = System.nanoTime() - start;
    long[] sum = {0};
    map.long2LongEntrySet().fastForEach(e -> sum[0] += digest(e.getLongKey(), e.getLongValue()));
    return nanos + " " + sum[0];
  }

  private static String ours(Contender contender, Path file) throws IOException {
    long start = System.nanoTime();
    try (LongLongMap map =
        contender == Contender.LINEAR
            ? LongLongLinearMap.readFrom(file)
            : LongLongCuckooMap.readFrom(file)) {
      long nanos = System.nanoTime() - start;
      long[] sum = {0};
      map.forEach((key, value) -> sum[0] += digest(key, value));
      return nanos + " " + sum[0];
    }
  }
}
