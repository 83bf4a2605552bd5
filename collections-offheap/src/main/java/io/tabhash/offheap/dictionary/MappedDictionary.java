package io.tabhash.offheap.dictionary;

import static io.tabhash.offheap.dictionary.DictionaryFormat.KEY_BYTES;

import io.tabhash.LongLongConsumer;
import io.tabhash.offheap.cuckoo.CuckooRegion;
import io.tabhash.offheap.file.FileInput;
import io.tabhash.offheap.file.Output;
import io.tabhash.offheap.memory.Block;
import io.tabhash.offheap.raw.MappedFile;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.table.Batches;
import io.tabhash.offheap.table.Region;
import io.tabhash.offheap.table.Scratch;
import io.tabhash.offheap.tabulation.CuckooTabulation;
import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.channels.FileChannel;
import java.util.Objects;

/**
 * A dictionary that searches the lines of a {@link DictionaryFormat} where they are mapped.
 *
 * <p>The head is copied when the file is opened, and a bucket is a code scaled to a number that was
 * checked against the file's length. Nothing in the mapping decides an address or the length of a
 * loop, so no content can lead a lookup astray, even if it changes later. The search is scalar, for
 * the reason that {@link MappedFile} gives.
 */
public final class MappedDictionary implements DictionaryStore {
  // What a search yields other than the address of a key.
  private static final long ABSENT = 0;
  private static final long ZERO_KEY = 1;

  private final String file;
  private final MappedFile mapping;
  private final int checksum;
  private final int size;
  private final long missing;
  private final long zeroKey;
  private final long zeroValue;
  private final long buckets;
  private final long multiplier;
  private final Block hash;
  private final long tabulation;
  private boolean freed;

  MappedDictionary(FileInput in, FileChannel channel, int windowShift) throws IOException {
    DictionaryFormat.Head head = DictionaryFormat.readHead(in);
    file = in.name();
    checksum = DictionaryFormat.readLastChecksum(in, channel);
    mapping = new MappedFile(channel, in.length(), windowShift);
    size = head.header().entries();
    missing = head.header().missing();
    zeroKey = head.hasZeroKey() ? ZERO_KEY : ABSENT;
    zeroValue = head.zeroValue();
    buckets = head.buckets();
    multiplier = head.multiplier();
    hash = Block.allocate(this, CuckooTabulation.BYTES, null);
    tabulation = hash.address();
    for (int offset = 0; offset < CuckooTabulation.BYTES; offset += Long.BYTES) {
      Memory.putLong(tabulation + offset, head.tabulation().getLong(offset));
    }
    keepAlive();
  }

  private long codes(long key) {
    return CuckooTabulation.codes(tabulation, key * multiplier);
  }

  private long first(long codes) {
    return line(CuckooRegion.firstBucket(codes, buckets));
  }

  private long second(long codes) {
    return line(buckets + CuckooRegion.secondBucket(codes, buckets));
  }

  private long line(long index) {
    return mapping.line(DictionaryFormat.LINES + Region.bytes(index));
  }

  private long find(long key) {
    long codes = codes(key);
    return find(first(codes), second(codes), key);
  }

  private long find(long first, long second, long key) {
    if (key == 0) {
      return zeroKey;
    }
    long slot = search(first, key);
    return slot != ABSENT ? slot : search(second, key);
  }

  private static long search(long line, long key) {
    for (int offset = 0; offset < KEY_BYTES; offset += Long.BYTES) {
      if (MappedFile.getLong(line + offset) == key) {
        return line + offset;
      }
    }
    return ABSENT;
  }

  private long valueAt(long slot, long fallback) {
    if (slot == ABSENT) {
      return fallback;
    }
    return slot == ZERO_KEY ? zeroValue : MappedFile.getLong(slot + KEY_BYTES);
  }

  /**
   * Puts a block of keys' buckets into the scratch's slots and seconds, and starts loading them.
   */
  private void fetch(long[] keys, int from, int count, Object[] scratch) {
    long[] slots = Scratch.slots(scratch);
    long[] seconds = Scratch.seconds(scratch);
    for (int i = 0; i < count; i++) {
      long codes = codes(keys[from + i]);
      slots[i] = first(codes);
      seconds[i] = second(codes);
    }
    long sum = 0; // reading a word of each line first overlaps the cache misses
    for (int i = 0; i < count; i++) {
      sum += MappedFile.getLong(slots[i]) + MappedFile.getLong(seconds[i]);
    }
    Scratch.keep(scratch, sum);
  }

  /** Puts what {@link #find} yields for each of a block of keys into the scratch's slots. */
  private void locate(long[] keys, int from, int count, Object[] scratch) {
    fetch(keys, from, count, scratch);
    long[] slots = Scratch.slots(scratch);
    long[] seconds = Scratch.seconds(scratch);
    for (int i = 0; i < count; i++) {
      slots[i] = find(slots[i], seconds[i], keys[from + i]);
    }
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public long missingValue() {
    return missing;
  }

  @Override
  public long get(long key) {
    return getOrDefault(key, missing);
  }

  @Override
  public long getOrDefault(long key, long fallback) {
    long value = valueAt(find(key), fallback);
    keepAlive();
    return value;
  }

  @Override
  public boolean containsKey(long key) {
    boolean found = find(key) != ABSENT;
    keepAlive();
    return found;
  }

  @Override
  public int getAll(long[] keys, long[] values, int from, int to) {
    Batches.checkRange(from, to, keys.length, values.length);
    Object[] scratch = Scratch.get();
    long[] slots = Scratch.slots(scratch);
    int total = 0;
    for (int count; (count = Batches.nextBlock(from, to)) > 0; from += count) {
      locate(keys, from, count, scratch);
      for (int i = 0; i < count; i++) {
        values[from + i] = valueAt(slots[i], missing);
        total += slots[i] == ABSENT ? 0 : 1;
      }
    }
    keepAlive();
    return total;
  }

  @Override
  public int containsEach(long[] keys, boolean[] found, int from, int to) {
    Batches.checkRange(from, to, keys.length, found.length);
    Object[] scratch = Scratch.get();
    long[] slots = Scratch.slots(scratch);
    int total = 0;
    for (int count; (count = Batches.nextBlock(from, to)) > 0; from += count) {
      locate(keys, from, count, scratch);
      for (int i = 0; i < count; i++) {
        found[from + i] = slots[i] != ABSENT;
        total += found[from + i] ? 1 : 0;
      }
    }
    keepAlive();
    return total;
  }

  @Override
  public void prefetch(long[] keys, int from, int to) {
    Objects.checkFromToIndex(from, to, keys.length);
    if (!Region.isCached(mapping.length())) {
      for (int count; (count = Batches.nextBlock(from, to)) > 0; from += count) {
        fetch(keys, from, count, Scratch.get());
      }
    }
    keepAlive();
  }

  @Override
  public void forEach(LongLongConsumer action) {
    if (zeroKey != ABSENT) {
      action.accept(0, zeroValue);
      checkNotFreed();
    }
    for (long index = 0; index < 2 * buckets; index++) {
      long line = line(index);
      for (long slot = line; slot < line + KEY_BYTES; slot += Long.BYTES) {
        long key = MappedFile.getLong(slot);
        if (key != 0) {
          action.accept(key, valueAt(slot, missing));
          checkNotFreed();
        }
      }
    }
    keepAlive();
  }

  @Override
  public long offHeapBytes() {
    return mapping.length() + hash.footprint();
  }

  @Override
  public void verify() throws IOException {
    if (DictionaryFormat.computeLastChecksum(mapping) != checksum) {
      throw new IOException(file + " is damaged: the checksum of its entries does not match");
    }
  }

  @Override
  public void writeTo(Output out) throws IOException {
    DictionaryFormat.copy(mapping, this::checkNotFreed, out);
    verify();
  }

  @Override
  public void abandon() {
    hash.abandon(this, mapping.length());
  }

  @Override
  public void free() {
    freed = true;
    mapping.unmap();
    hash.free();
  }

  private void checkNotFreed() {
    if (freed) {
      throw DictionaryHandle.closed();
    }
  }

  @SuppressWarnings("ReachabilityFenceUsage") // a path that throws makes no later access
  private void keepAlive() {
    Reference.reachabilityFence(this);
  }
}
