package io.tabhash.offheap.view;

import io.tabhash.offheap.table.Refusals;
import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Objects;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Predicate;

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
    boolean[] changed = {false};
    Refusals.whileCopying(() -> changed[0] = super.addAll(others));
    return changed[0];
  }

  @Override
  public boolean removeAll(Collection<?> others) {
    source.checkOpen();
    return removeEach(others::contains);
  }

  @Override
  public final boolean retainAll(Collection<?> others) {
    source.checkOpen();
    Objects.requireNonNull(others);
    return removeEach(element -> !others.contains(element));
  }

  /**
   * {@return whether it removed any element that passed the test} An iterator removes by key, so a
   * view whose elements hold values overrides this.
   */
  boolean removeEach(Predicate<? super E> test) {
    return removeIf(test);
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
