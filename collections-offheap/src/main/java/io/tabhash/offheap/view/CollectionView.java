package io.tabhash.offheap.view;

import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;

/** A live collection with one element for each of a table's entries. */
public abstract class CollectionView<E> extends AbstractCollection<E> {
  final ViewSource source;

  CollectionView(ViewSource source) {
    source.checkOpen();
    this.source = source;
  }

  @Override
  public final int size() {
    return source.size();
  }

  @Override
  public final void clear() {
    source.owner().clear();
  }

  @Override
  public final boolean containsAll(Collection<?> others) {
    source.checkOpen();
    return super.containsAll(others);
  }

  @Override
  public final boolean addAll(Collection<? extends E> others) {
    source.checkOpen();
    return super.addAll(others);
  }

  /** A stream that was promised a size fails if other threads change it. */
  @Override
  public final Spliterator<E> spliterator() {
    int distinct = this instanceof Set ? Spliterator.DISTINCT : 0;
    return source.isShared()
        ? Spliterators.spliteratorUnknownSize(iterator(), distinct | Spliterator.CONCURRENT)
        : Spliterators.spliterator(this, distinct);
  }

  @Override
  public final String toString() {
    return source.describe(super::toString);
  }
}
