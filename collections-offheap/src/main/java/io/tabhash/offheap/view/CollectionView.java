package io.tabhash.offheap.view;

import java.util.AbstractCollection;
import java.util.Collection;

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

  @Override
  public final String toString() {
    return source.describe(super::toString);
  }
}
