package io.tabhash.offheap.tabulation;

import io.tabhash.internal.TableHash;
import io.tabhash.offheap.memory.Account;
import io.tabhash.offheap.memory.Block;
import io.tabhash.offheap.memory.LastingMemory;
import java.lang.ref.PhantomReference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The {@link LinearTabulation} of one seed, which all linear tables with that seed share. It lasts
 * until the last user has released it, or is unreachable.
 *
 * <p>The first few seeds in use lie in lasting memory, like the tabulation of unseeded tables. Each
 * further one has a block, which the scope that first needed it counts. The class's monitor guards
 * all state.
 */
public final class SeedTabulation {
  private static final int MAX_LASTING = 16;

  private static final List<Lasting> LASTING = new ArrayList<>();
  private static final Map<Key, WeakReference<SeedTabulation>> IN_USE = new WeakHashMap<>();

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

  /**
   * Room for one seed's tabulation. It keeps that while it is idle, since the seed may come again.
   */
  private static final class Lasting {
    final long address = LastingMemory.allocate(LinearTabulation.BYTES);
    @Nullable Long seed;
    @Nullable PhantomReference<SeedTabulation> user;

    boolean isIdle() {
      return user == null || user.refersTo(null);
    }
  }

  private SeedTabulation(long seed, Lasting room) {
    key = new Key(seed, null);
    lasting = room;
    own = null;
    address = room.address;
    if (!Objects.equals(room.seed, seed)) {
      room.seed = null;
      LinearTabulation.fill(address, TableHash.seeded(seed));
      room.seed = seed;
    }
    room.user = new PhantomReference<>(this, null);
  }

  private SeedTabulation(Key key) {
    this.key = key;
    lasting = null;
    TableHash hash = TableHash.seeded(key.seed);
    own = Block.allocate(this, LinearTabulation.BYTES, key.account);
    address = LinearTabulation.fill(own.address(), hash);
  }

  /** {@return the tabulation of a seed, which the caller keeps reachable while it uses it} */
  public static synchronized SeedTabulation acquire(long seed, @Nullable Account account) {
    SeedTabulation found = find(new Key(seed, null));
    if (found == null && account != null) {
      found = find(new Key(seed, account));
    }
    if (found == null) {
      Lasting room = roomFor(seed);
      found =
          room != null
              ? new SeedTabulation(seed, room)
              : new SeedTabulation(new Key(seed, account));
      IN_USE.remove(found.key); // or an equal key of an unreachable one would stay
      IN_USE.put(found.key, new WeakReference<>(found));
    }
    found.users++;
    return found;
  }

  private static @Nullable SeedTabulation find(Key key) {
    WeakReference<SeedTabulation> known = IN_USE.get(key);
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
    synchronized (SeedTabulation.class) {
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
