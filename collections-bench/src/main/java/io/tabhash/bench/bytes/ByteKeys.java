package io.tabhash.bench.bytes;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.tabhash.offheap.LongLinearSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Distinct keys, of which half are in the maps and half are not. */
final class ByteKeys {
  /** What the keys look like. */
  enum Kind {
    /** 3 to 12 capital letters, each length as likely as the others until it runs out. */
    TICKERS,
    /** 16 random bytes, which as a string are 32 hexadecimal digits. */
    IDS
  }

  private static final int STRIDE = 16;
  private static final int KEYS_PER_PACKET = 4096;

  private final SplittableRandom random = new SplittableRandom(1);
  private final Kind kind;
  private final Arrival arrival;
  private final int entries;
  private final byte[] bytes;
  private final byte[] lengths;

  /** The numbers of the present keys, then those of the absent ones. */
  private final int[] order;

  ByteKeys(Kind kind, Arrival arrival, int entries) {
    this.kind = kind;
    this.arrival = arrival;
    this.entries = entries;
    bytes = new byte[2 * entries * STRIDE];
    lengths = new byte[2 * entries];
    order = IntStream.range(0, 2 * entries).toArray();
    if (kind == Kind.IDS) {
      random.nextBytes(bytes);
      Arrays.fill(lengths, (byte) STRIDE);
    } else {
      drawTickers();
    }
  }

  private void drawTickers() {
    try (var seen = new LongLinearSet(lengths.length)) {
      while (seen.size() < lengths.length) {
        int key = seen.size();
        lengths[key] = (byte) random.nextInt(3, 13);
        long letters = 0;
        for (int i = 0; i < lengths[key]; i++) {
          int letter = random.nextInt(26);
          bytes[key * STRIDE + i] = (byte) ('A' + letter);
          letters = 32 * letters + letter + 1;
        }
        seen.add(letters);
      }
    }
  }

  /** {@return the mean length of a present key, in bytes} */
  double meanLength() {
    int digits = kind == Kind.IDS && arrival == Arrival.STRING ? 2 : 1;
    return digits * IntStream.range(0, entries).map(i -> lengths[order[i]]).average().orElse(0);
  }

  /** {@return every present key, in packets that are made only as they are taken} */
  Iterable<Packet> filling() {
    return () ->
        IntStream.iterate(0, from -> from < entries, from -> from + KEYS_PER_PACKET)
            .mapToObj(from -> packet(from, entries, i -> order[i]))
            .iterator();
  }

  List<Packet> present(int count) {
    return packets(count, i -> order[random.nextInt(entries)]);
  }

  List<Packet> absent(int count) {
    return packets(count, i -> order[entries + random.nextInt(entries)]);
  }

  /** {@return pairs of a present key and the absent one that takes its place} */
  List<Packet> replacements(int pairs) {
    int[] keys = new int[2 * pairs];
    for (int i = 0; i < keys.length; i += 2) {
      int leaving = random.nextInt(entries);
      int coming = entries + random.nextInt(entries);
      keys[i] = order[leaving];
      keys[i + 1] = order[coming];
      order[leaving] = keys[i + 1];
      order[coming] = keys[i];
    }
    return packets(keys.length, i -> keys[i]);
  }

  private List<Packet> packets(int count, IntUnaryOperator keyAt) {
    List<Packet> packets = new ArrayList<>();
    for (int from = 0; from < count; from += KEYS_PER_PACKET) {
      packets.add(packet(from, count, keyAt));
    }
    return packets;
  }

  private Packet packet(int from, int end, IntUnaryOperator keyAt) {
    int count = Math.min(KEYS_PER_PACKET, end - from);
    byte[] packed = new byte[(count + 1) * STRIDE];
    int[] starts = new int[count + 1];
    List<String> strings = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int key = keyAt.applyAsInt(from + i);
      System.arraycopy(bytes, key * STRIDE, packed, starts[i], lengths[key]);
      starts[i + 1] = starts[i] + lengths[key];
      if (arrival == Arrival.STRING) {
        strings.add(stringOf(key));
      }
    }
    return new Packet(packed, starts, strings);
  }

  private String stringOf(int key) {
    String string =
        kind == Kind.IDS
            ? HexFormat.of().formatHex(bytes, key * STRIDE, (key + 1) * STRIDE)
            : new String(bytes, key * STRIDE, lengths[key], US_ASCII);
    var unused = string.hashCode();
    return string;
  }
}
