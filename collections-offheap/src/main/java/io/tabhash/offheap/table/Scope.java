package io.tabhash.offheap.table;

import io.tabhash.TableConfig;
import io.tabhash.offheap.memory.Account;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Iterator;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The engine of a {@code TableScope}: its open tables, held weakly, and the account of their
 * blocks. A table enters once it is complete, so that a close never meets one that is being loaded.
 */
public final class Scope {
  public final Account account;

  private final Set<Member> members = ConcurrentHashMap.newKeySet();
  private final ReferenceQueue<Engine> dropped = new ReferenceQueue<>();
  private volatile boolean closed;

  /** It equals any other for the same engine, so an engine needs no field to find its own. */
  private static final class Member extends WeakReference<Engine> {
    private final int hash;

    Member(Engine engine, @Nullable ReferenceQueue<Engine> queue) {
      super(engine, queue);
      hash = System.identityHashCode(engine);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      Engine engine = get();
      return this == other
          || (engine != null && other instanceof Member that && that.refersTo(engine));
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  public Scope(long cap) {
    account = new Account(cap);
  }

  /** Refuses a new table if its config is bound to a closed scope. */
  public static void checkOpen(TableConfig config) {
    Scope scope = Context.of(config).scope;
    if (scope != null && scope.closed) {
      throw refusal();
    }
  }

  private static IllegalStateException refusal() {
    return new IllegalStateException("this TableScope is closed, and takes no new table");
  }

  /** {@return a new engine, after adding it to its config's scope} A closed one frees it. */
  public static <E extends Engine> E enter(E engine) {
    Scope scope = Context.of(engine.config()).scope;
    if (scope != null) {
      engine.closeIfFails(() -> scope.add(engine));
    }
    return engine;
  }

  /** Each side writes before it reads, so either this sees a close, or that sees the member. */
  private void add(Engine engine) {
    forgetDropped();
    members.add(new Member(engine, dropped));
    if (closed) {
      throw refusal();
    }
  }

  /** Takes an engine that is closing out of its scope, if it is in one. */
  public static void leave(Engine engine) {
    Scope scope = Context.of(engine.config()).scope;
    if (scope != null) {
      scope.members.remove(new Member(engine, null));
    }
  }

  public long offHeapBytes() {
    forgetDropped();
    return account.bytes();
  }

  private void forgetDropped() {
    for (Reference<?> member; (member = dropped.poll()) != null; ) {
      members.remove(member);
    }
  }

  public void close() {
    closed = true;
    for (Iterator<Member> rest = members.iterator(); rest.hasNext(); rest.remove()) {
      Engine engine = rest.next().get();
      if (engine != null) {
        engine.close();
      }
    }
  }

  public boolean isClosed() {
    return closed;
  }
}
