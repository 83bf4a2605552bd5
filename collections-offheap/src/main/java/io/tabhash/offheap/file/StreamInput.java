package io.tabhash.offheap.file;

import io.tabhash.internal.SerialLimits;
import io.tabhash.offheap.memory.Block;
import io.tabhash.offheap.raw.ByteRuns;
import io.tabhash.offheap.raw.Route;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;

/**
 * An {@link Input} from the user's stream, which it leaves open.
 *
 * <p>A stream has no length to hold against its header. But a table that grew as the entries came
 * would load slower, and end in another order than from a file. So the first quarter of what the
 * header claims waits in native blocks, each as long as all before it, and only then is the table
 * made. Memory thus stays in proportion to the bytes that have really come. An {@code
 * ObjectInputStream} may have a filter, which is asked before that.
 */
public final class StreamInput extends Input {
  private static final int SHARE_AWAITED = 4;

  private final InputStream stream;
  private final SerialLimits limits;
  private final Deque<Waiting> waiting = new ArrayDeque<>();

  /** How much of the first waiting block has been taken. */
  private long taken;

  private record Waiting(Block block, long bytes) {}

  public StreamInput(InputStream stream) {
    this("the stream", stream);
  }

  /** Takes what messages call it. */
  public StreamInput(String name, InputStream stream) {
    super(name);
    this.stream = Objects.requireNonNull(stream, "in");
    limits = new SerialLimits(stream);
  }

  @Override
  public void checkLength(long expected, int entries) {
    // It shows only at the end.
  }

  @Override
  void admitBytes(long length) throws IOException {
    limits.admitArray(byte[].class, length, "a record, key or value of length ");
  }

  @Override
  public void vouchFor(long expected, int entries) throws IOException {
    limits.admitEntries(entries, expected);
    long awaited = (expected - position()) / SHARE_AWAITED;
    if (awaited < CHUNK) {
      return;
    }
    Route.require();
    byte[] chunk = new byte[CHUNK];
    for (long come = 0, bytes; come < awaited; come += bytes) {
      bytes = Math.min(Math.max(CHUNK, come), awaited - come);
      waiting.add(new Waiting(Block.allocate(this, bytes, null), bytes));
      long filled = fill(waiting.getLast(), chunk);
      if (filled < bytes) {
        throw refuseLength(expected, entries, position() + come + filled);
      }
    }
  }

  /** {@return how many bytes the stream had for it} */
  private long fill(Waiting part, byte[] chunk) throws IOException {
    long filled = 0;
    for (int count = 1; count > 0 && filled < part.bytes; filled += count) {
      count = stream.readNBytes(chunk, 0, (int) Math.min(chunk.length, part.bytes - filled));
      ByteRuns.writeChecked(part.block.address() + filled, chunk, 0, count);
    }
    return filled;
  }

  @Override
  int take(byte[] into, int from, int bytes) throws IOException {
    int done = 0;
    while (done < bytes && !waiting.isEmpty()) {
      done += takeWaiting(into, from + done, bytes - done);
    }
    return done + stream.readNBytes(into, from + done, bytes - done);
  }

  private int takeWaiting(byte[] into, int from, int most) {
    Waiting first = waiting.getFirst();
    int count = (int) Math.min(most, first.bytes - taken);
    ByteRuns.readChecked(first.block.address() + taken, into, from, count);
    taken += count;
    if (taken == first.bytes) {
      waiting.removeFirst().block.free();
      taken = 0;
    }
    return count;
  }

  @Override
  public void close() {
    while (!waiting.isEmpty()) {
      waiting.removeFirst().block.free();
    }
  }
}
