package io.tabhash.offheap.memory;

import io.tabhash.internal.TableHash;
import java.lang.ref.PhantomReference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The {@link LinearEntries} of one seed, which all linear tables with that seed share. They last
 * until the last user has released them, or is unreachable.
 *
 * <p>The first few seeds in use lie in lasting memory, like the entries of unseeded tables. Each
 * further one has a block, which the scope that first needed it counts. The class's monitor guards
 * all state.
 */
public final class SeedEntries {
  private static final int MAX_LASTING = 16;

  private static final List<Lasting> LASTING = new ArrayList<>();
  private static final Map<Key, WeakReference<SeedEntries>> IN_USE = new WeakHashMap<>();

  public final long address;

  private final Key key;
  private final @Nullable Lasting lasting;
  private final @Nullable Block own;
  private int users;

  private record Key(long seed, @Nullable Account account) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key that
          && seed == that.seed
          && Objects.equals(account, that.account);
    }

    @Override
    public int hashCode() {
      return Long.hashCode(seed) + Objects.hashCode(account);
    }
  }

  /** Room for one seed's entries. It keeps them while it is idle, since the seed may come again. */
  private static final class Lasting {
    final long address = LastingMemory.allocate(LinearEntries.BYTES);
    @Nullable Long seed;
    @Nullable PhantomReference<SeedEntries> user;

    boolean isIdle() {
      return user == null || user.refersTo(null);
    }
  }

  private SeedEntries(long seed, Lasting room) {
    key = new Key(seed, null);
    lasting = room;
    own = null;
    address = room.address;
    if (!Objects.equals(room.seed, seed)) {
      room.seed = null;
      LinearEntries.fill(address, TableHash.seeded(seed));
      room.seed = seed;
    }
    room.user = new PhantomReference<>(this, null);
  }

  private SeedEntries(Key key) {
    this.key = key;
    lasting = null;
    TableHash hash = TableHash.seeded(key.seed);
    own = Block.allocate(this, LinearEntries.BYTES, key.account);
    address = LinearEntries.fill(own.address(), hash);
  }

  /** {@return the entries of a seed, which the caller keeps reachable while it uses them} */
  public static synchronized SeedEntries acquire(long seed, @Nullable Account account) {
    SeedEntries entries = find(new Key(seed, null));
    if (entries == null && account != null) {
      entries = find(new Key(seed, account));
    }
    if (entries == null) {
      Lasting room = roomFor(seed);
      entries =
          room != null ? new SeedEntries(seed, room) : new SeedEntries(new Key(seed, account));
      IN_USE.remove(entries.key); // or an equal key of unreachable entries would stay
      IN_USE.put(entries.key, new WeakReference<>(entries));
    }
    entries.users++;
    return entries;
  }

  private static @Nullable SeedEntries find(Key key) {
    WeakReference<SeedEntries> known = IN_USE.get(key);
    return known == null ? null : known.get();
  }

  /** {@return idle room that has this seed, or else new room, or else any that is idle} */
  private static @Nullable Lasting roomFor(long seed) {
    Lasting idle = null;
    for (Lasting room : LASTING) {
      if (room.isIdle()) {
        if (Objects.equals(room.seed, seed)) {
          return room;
        }
        idle = room;
      }
    }
    if (LASTING.size() < MAX_LASTING) {
      idle = new Lasting();
      LASTING.add(idle);
    }
    return idle;
  }

  /** Undoes one {@link #acquire}. */
  public void release() {
    synchronized (SeedEntries.class) {
      if (--users == 0) {
        IN_USE.remove(key);
        Block.freeIfAny(own);
        if (lasting != null) {
          lasting.user = null;
        }
      }
    }
  }
}
