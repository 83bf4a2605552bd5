package io.tabhash.offheap.mapped;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tabhash.TableConfig;
import io.tabhash.offheap.Fork;
import io.tabhash.offheap.LongLongMappedMap;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Path;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.agrona.concurrent.AtomicBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Another process, which plays a part on a map's file. */
final class Peer implements AutoCloseable {
  /** What it does. */
  enum Part {
    /** Says whether it is the writer, and stays until its input ends. */
    OPEN {
      @Override
      void play(Path file, String[] args) throws IOException {
        say("ready");
        System.in.read();
        try (var map = LongLongMappedMap.open(file)) {
          say("opened " + map.addAndGet(1, 1));
          System.in.read();
        } catch (IOException e) {
          say(e.getMessage());
        }
      }
    },

    /** Creates a map that takes a while to create. */
    CREATE {
      @Override
      void play(Path file, String[] args) throws IOException {
        LongLongMappedMap.open(file, TableConfig.defaults().expectedSize(5_000_000)).close();
      }
    },

    /** Plays the {@link Script} from the step that a second file names, and counts there. */
    WRITE {
      @Override
      void play(Path file, String[] args) throws IOException {
        Numbers map = Numbers.Kind.valueOf(args[2]).open(file, Numbers.withSegments(8, 1));
        Script.Target target = Script.on(map, Boolean.parseBoolean(args[3]));
        AtomicBuffer returned = counterBeside(file);
        say("found " + map.entries().hashCode());
        long first = returned.getLong(0);
        for (long step = first; step < first + MOST_STEPS; step++) {
          Script.play(step, target);
          returned.putLongOrdered(0, step + 1);
        }
      }
    },

    /** Adds keys until the file may not grow. */
    FILL {
      @Override
      void play(Path file, String[] args) throws IOException {
        try (var map = LongLongMappedMap.open(file)) {
          try {
            LongStream.iterate(1, key -> key + 1).forEach(key -> map.put(key, -key));
          } catch (UncheckedIOException full) {
            say(full.getMessage());
          }
          map.remove(1);
          map.put(0, 0);
          say("holds " + map.size());
        }
      }
    },

    /** Cuts the file under compiled reads and writes, and goes on with them. */
    TRUNCATE {
      @Override
      void play(Path file, String[] args) throws IOException {
        Numbers.Kind kind = Numbers.Kind.valueOf(args[2]);
        Numbers writer = kind.open(file, TableConfig.defaults());
        Numbers reader = kind.openReadOnly(file);
        Script.Target target = Script.on(writer, false);
        for (int round = 0; round < 100; round++) {
          work(target, reader, 20_000L * round, 20_000);
        }
        int errors = 0;
        try (var cutter = new RandomAccessFile(file.toFile(), "rw")) {
          for (int round = 0; round < 60; round++) {
            try {
              cutter.setLength(round < 50 ? Math.min(cutter.length(), 20_000) : 0);
              work(target, reader, 2_000_000 + round, 10);
              reader.forEach((key, value) -> {});
            } catch (InternalError | RuntimeException | AssertionError expected) {
              errors++;
            }
          }
        } catch (InternalError late) {
          errors++;
        }
        say(errors > 0 ? "survived" : "noticed nothing");
      }

      private void work(Script.Target target, Numbers reader, long from, int steps) {
        for (long step = from; step < from + steps; step++) {
          Script.play(step, target);
          reader.get(step % 8000, 0);
        }
      }
    };

    abstract void play(Path file, String[] args) throws IOException;
  }

  /** A writer that nobody kills stops after so many. */
  private static final long MOST_STEPS = 1L << 30;

  private final Process process;
  private final BufferedReader output;

  Peer(Part part, Path file, Object... more) throws IOException {
    this(command(part, file, more));
  }

  Peer(ProcessBuilder command) throws IOException {
    process = command.start();
    output = process.inputReader();
  }

  static ProcessBuilder command(Part part, Path file, Object... more) {
    return Fork.command(
        Peer.class, Stream.concat(Stream.of(part, file), Stream.of(more)).toArray());
  }

  public static void main(String[] args) throws IOException {
    Part.valueOf(args[0]).play(Path.of(args[1]), args);
  }

  private static void say(String line) {
    System.out.println(line);
  }

  /** {@return the number of steps that have returned, in a file that both processes map} */
  static AtomicBuffer counterBeside(Path file) throws IOException {
    Path beside = file.resolveSibling(file.getFileName() + ".steps");
    try (var counter = new RandomAccessFile(beside.toFile(), "rw")) {
      return new UnsafeBuffer(counter.getChannel().map(MapMode.READ_WRITE, 0, Long.BYTES));
    }
  }

  /** {@return what another process is told when it opens a file} */
  static String tryToOpen(Path file) throws IOException {
    try (var peer = new Peer(Part.OPEN, file)) {
      assertEquals("ready", peer.line());
      peer.go();
      return peer.line();
    }
  }

  /** {@return its next line, other than the JVM's warnings} */
  String line() throws IOException {
    String line;
    do {
      line = String.valueOf(output.readLine());
    } while (line.matches("WARNING: .*|Picked up .*|.* VM warning: .*"));
    return line;
  }

  void go() throws IOException {
    process.getOutputStream().write('\n');
    process.getOutputStream().flush();
  }

  boolean isAlive() {
    return process.isAlive();
  }

  /** Kills it with no warning. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
