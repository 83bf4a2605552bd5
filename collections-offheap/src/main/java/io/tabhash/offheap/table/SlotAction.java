package io.tabhash.offheap.table;

/**
 * Hands the entry in a slot to an action of the user's. A walk takes the two apart, since joining
 * them would allocate.
 *
 * @param <A> the type of the user's action
 */
public interface SlotAction<A> {
  void accept(A action, long slot);
}
