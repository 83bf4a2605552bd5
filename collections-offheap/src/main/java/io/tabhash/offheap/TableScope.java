package io.tabhash.offheap;

import io.tabhash.TableConfig;
import io.tabhash.TableFullException;
import io.tabhash.offheap.table.Context;
import io.tabhash.offheap.table.Scope;

/**
 * One cap on the native memory of many tables, and one {@code close} for all of them. A table joins
 * the scope by being made, or read, with a config that is {@linkplain #bind bound} to it.
 *
 * <pre>{@code
 * try (var scope = new TableScope(512 << 20)) {
 *   TableConfig config = scope.bind(TableConfig.defaults());
 *   var orders = new LongLongLinearMap(config);
 *   var users = new LongObjectMap<String>(config);
 * } // closes both
 * }</pre>
 *
 * <ul>
 *   <li>A constructor or a write that would pass the cap throws {@link TableFullException}, and
 *       changes nothing. A growing table holds its old and its new memory for a while, and both
 *       must fit. If they do not fit during a {@code trim}, that call leaves the table unchanged.
 *   <li>The scope is thread-safe, and its tables may be made and used on different threads. Each
 *       table keeps its own rules on threads.
 *   <li>A table leaves the scope when it is closed, or when the garbage collector has found it
 *       unreachable. So a scope can live as long as the program.
 *   <li>No snapshot or serialized form holds a scope.
 * </ul>
 */
public final class TableScope implements AutoCloseable {
  private final Scope scope;

  /** Creates a scope without a cap. */
  public TableScope() {
    this(Long.MAX_VALUE);
  }

  /**
   * Creates a scope with a cap.
   *
   * @param maxBytes the most native memory that its tables may hold together
   * @throws IllegalArgumentException if that is not positive
   */
  public TableScope(long maxBytes) {
    if (maxBytes < 1) {
      throw new IllegalArgumentException("maxBytes must be positive, but is " + maxBytes);
    }
    scope = new Scope(maxBytes);
  }

  /**
   * Binds a config to this scope, in place of any other. Configs that are derived from the result
   * stay bound.
   *
   * @param config any settings
   * @return a copy whose tables belong to this scope
   */
  public TableConfig bind(TableConfig config) {
    return Context.bound(config, scope);
  }

  /** {@return the native memory that the scope's tables hold, which never passes the cap} */
  public long offHeapBytes() {
    return scope.offHeapBytes();
  }

  /**
   * Closes each table that is still open, as its own {@code close} would. So no other thread may be
   * using one that is not thread-safe. From then on, making a table with a bound config throws
   * {@link IllegalStateException}. A second call does nothing.
   */
  @Override
  public void close() {
    scope.close();
  }

  /** {@return the bytes that its tables hold, or that it is closed} */
  @Override
  public String toString() {
    return "TableScope[" + (scope.isClosed() ? "closed" : offHeapBytes() + " bytes") + "]";
  }
}
