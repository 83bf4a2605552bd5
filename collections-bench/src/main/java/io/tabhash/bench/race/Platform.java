package io.tabhash.bench.race;

import io.tabhash.Simd;
import io.tabhash.bench.cli.Format;
import io.tabhash.bench.cli.InputException;
import io.tabhash.bench.cli.Table;
import io.tabhash.offheap.OffHeap;
import java.io.PrintWriter;
import java.util.List;

/** What a race runs on. */
public final class Platform {
  /** What the key pool and a filling take for each entry, with room to spare. */
  private static final int KEY_BYTES = 40;

  private Platform() {}

  /** {@return the JDK and the SIMD path, in one line} */
  public static String describe() {
    return "JDK " + System.getProperty("java.version") + ", " + Simd.describe();
  }

  /** Prints results. People get the platform and a caption above them, and a legend below. */
  public static void print(
      String caption, Table table, String legend, Format format, PrintWriter out) {
    if (format == Format.TABLE) {
      String heading = String.join("\n", describe(), OffHeap.describe(), caption).strip();
      out.print(heading + "\n\n" + table.render(format) + "\n" + legend.strip() + "\n");
      out.flush();
    } else {
      table.print(format, out);
    }
  }

  /** Refuses at once what would run out of heap after minutes. */
  public static void requireHeap(List<Contender> contenders, long entries) {
    long needed = entries * (KEY_BYTES + contenders.stream().mapToInt(Platform::heapBytes).sum());
    long available = Runtime.getRuntime().maxMemory();
    if (needed > available) {
      throw new InputException(
          "%d entries need about %d MiB of heap, and Java has %d. Set TABHASH_OPTS=-Xmx%dg, or choose fewer."
              .formatted(entries, needed >> 20, available >> 20, (needed >> 30) + 1));
    }
  }

  private static int heapBytes(Contender contender) {
    return switch (contender) {
      case HASHMAP -> 100;
      case ECLIPSE -> 64;
      case FASTUTIL, HPPC, HPPC_AHEAD, AGRONA -> 44;
      default -> 0;
    };
  }
}
