package io.tabhash.offheap.dictionary;

import io.tabhash.offheap.table.Tripwire;
import java.lang.ref.WeakReference;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** The engine of a dictionary: its store, for as long as it is open. */
public final class DictionaryHandle {
  static final String NAME = "LongLongDictionary";

  /** Null once closed. A running call holds the store itself, and so keeps the memory. */
  private transient volatile @Nullable DictionaryStore open;

  /** Lets {@link #closeNow} follow {@link #close}, and keeps nothing alive. */
  private final transient WeakReference<DictionaryStore> unfreed;

  @SuppressWarnings("unused") // but by serializers
  private final Collection<Tripwire.NativeEntry> contents = Tripwire.INSTANCE;

  public DictionaryHandle(DictionaryStore store) {
    open = store;
    unfreed = new WeakReference<>(store);
  }

  public DictionaryStore store() {
    DictionaryStore store = open;
    if (store == null) {
      throw unfreed == null
          ? new IllegalStateException("this " + NAME + Tripwire.COPIED)
          : closed();
    }
    return store;
  }

  public void close() {
    DictionaryStore store = open;
    if (store != null) {
      store.abandon();
      open = null;
    }
  }

  public synchronized void closeNow() {
    DictionaryStore store = unfreed == null ? null : unfreed.get();
    open = null;
    if (store != null) {
      store.free();
      unfreed.clear();
    }
  }

  public String describe() {
    DictionaryStore store = open;
    return store == null ? "closed" : "size=" + store.size();
  }

  static IllegalStateException closed() {
    return new IllegalStateException("this " + NAME + " is closed");
  }
}
