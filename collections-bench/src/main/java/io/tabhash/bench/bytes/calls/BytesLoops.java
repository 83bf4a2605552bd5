package io.tabhash.bench.bytes.calls;

import io.tabhash.bench.bytes.Arrival;
import io.tabhash.bench.bytes.BytesContender;
import io.tabhash.bench.bytes.BytesSubject;
import io.tabhash.bench.bytes.Packet;
import io.tabhash.bench.cli.InputException;

/** The timed loops on maps of byte strings, of which each contender gets a copy. */
public final class BytesLoops implements BytesSubject {
  private static final String CHRONICLE =
      BytesLoops.class.getPackageName() + ".ChronicleBytesCalls";

  private final BytesCalls calls;

  /** Makes a map that is sized in advance, for keys of this mean length. */
  public BytesLoops(BytesContender contender, Arrival arrival, int entries, double keyBytes) {
    boolean strings = arrival == Arrival.STRING;
    PeerKeys<?> keys = strings ? new PeerKeys.Given() : new PeerKeys.Decoded();
    calls =
        switch (contender) {
          case TABHASH ->
              strings ? new BytesMapCalls.OfStrings(entries) : new BytesMapCalls.OfBuffers(entries);
          case HASHMAP -> new PeerCalls.OfHashMap<>(keys, entries);
          case FASTUTIL -> new PeerCalls.OfFastutil<>(keys, entries);
          case HASHMAP_PACKED -> new PeerCalls.OfHashMap<>(new PeerKeys.Packed(), entries);
          case FASTUTIL_PACKED -> new PeerCalls.OfFastutil<>(new PeerKeys.Packed(), entries);
          case CHRONICLE -> chronicle(strings, entries, keyBytes);
        };
  }

  /** {@return whether this jar was built with Chronicle Map} */
  public static boolean hasChronicle() {
    return BytesLoops.class.getResource("/" + CHRONICLE.replace('.', '/') + ".class") != null;
  }

  private static BytesCalls chronicle(boolean strings, int entries, double keyBytes) {
    try {
      return (BytesCalls)
          Class.forName(CHRONICLE)
              .getDeclaredMethod("create", boolean.class, int.class, double.class)
              .invoke(null, strings, entries, keyBytes);
    } catch (ReflectiveOperationException e) {
      throw new InputException("Chronicle Map does not start: " + e.getCause(), e);
    }
  }

  @Override
  public long get(Packet keys) {
    BytesCalls calls = this.calls;
    long sum = 0;
    for (int i = 0, size = keys.size(); i < size; i++) {
      sum += calls.get(keys, i);
    }
    return sum;
  }

  @Override
  public long count(Packet keys) {
    BytesCalls calls = this.calls;
    long sum = 0;
    for (int i = 0, size = keys.size(); i < size; i++) {
      sum += calls.increment(keys, i);
    }
    return sum;
  }

  @Override
  public long churn(Packet pairs) {
    BytesCalls calls = this.calls;
    long sum = 0;
    for (int i = 0, size = pairs.size(); i < size; i += 2) {
      sum += calls.remove(pairs, i) ? calls.increment(pairs, i + 1) : 0;
    }
    return sum;
  }

  @Override
  public long offHeapBytes() {
    return calls.offHeapBytes();
  }

  @Override
  public void close() {
    calls.close();
  }
}
