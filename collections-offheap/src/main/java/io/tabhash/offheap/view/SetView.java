package io.tabhash.offheap.view;

import java.util.Collection;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A live set of a table's keys or entries. */
public abstract class SetView<E> extends CollectionView<E> implements Set<E> {
  SetView(ViewSource source) {
    super(source);
  }

  @Override
  public abstract boolean contains(@Nullable Object element);

  @Override
  public abstract boolean remove(@Nullable Object element);

  /** Walks the smaller side, and never searches a list. */
  @Override
  public final boolean removeAll(Collection<?> others) {
    if (size() <= others.size() && others instanceof Set) {
      return super.removeAll(others);
    }
    boolean changed = false;
    for (Object other : others.toArray()) { // a copy, since it may be a view of this table
      changed |= remove(other);
    }
    return changed;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    source.checkOpen();
    return other instanceof Set<?> that && that.size() == size() && containsAll(that);
  }

  @Override
  public final int hashCode() {
    return stream().mapToInt(Object::hashCode).sum();
  }
}
