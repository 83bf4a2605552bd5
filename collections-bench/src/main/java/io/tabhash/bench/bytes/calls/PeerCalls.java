package io.tabhash.bench.bytes.calls;

import io.tabhash.bench.bytes.Packet;
import it.unimi.dsi.fastutil.objects.Object2LongOpenHashMap;
import java.util.HashMap;

/** The maps on the heap. Each counts a present key with one search, and boxes nothing. */
final class PeerCalls {
  private PeerCalls() {}

  static final class OfHashMap<K> implements BytesCalls {
    private static final class Counter {
      long value;
    }

    private final PeerKeys<K> form;
    private final HashMap<K, Counter> map;

    OfHashMap(PeerKeys<K> form, int entries) {
      this.form = form;
      map = new HashMap<>((int) (entries / 0.75) + 1);
    }

    @Override
    public long get(Packet keys, int index) {
      Counter counter = map.get(form.probe(keys, index));
      return counter == null ? 0 : counter.value;
    }

    @Override
    public long increment(Packet keys, int index) {
      K key = form.probe(keys, index);
      Counter counter = map.get(key);
      if (counter == null) {
        counter = new Counter();
        map.put(key, counter);
        form.kept();
      }
      return ++counter.value;
    }

    @Override
    public boolean remove(Packet keys, int index) {
      return map.remove(form.probe(keys, index)) != null;
    }
  }

  static final class OfFastutil<K> implements BytesCalls {
    private final PeerKeys<K> form;
    private final Object2LongOpenHashMap<K> map;

    OfFastutil(PeerKeys<K> form, int entries) {
      this.form = form;
      map = new Object2LongOpenHashMap<>(entries);
    }

    @Override
    public long get(Packet keys, int index) {
      return map.getLong(form.probe(keys, index));
    }

    @Override
    public long increment(Packet keys, int index) {
      K key = form.probe(keys, index);
      long before = map.addTo(key, 1);
      if (before == 0) {
        form.kept();
      }
      return before + 1;
    }

    @Override
    public boolean remove(Packet keys, int index) {
      return map.removeLong(form.probe(keys, index)) != 0;
    }
  }
}
