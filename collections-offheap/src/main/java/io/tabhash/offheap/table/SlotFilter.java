package io.tabhash.offheap.table;

/**
 * The same as a {@link SlotAction}, for a filter of the user's.
 *
 * @param <F> the type of the user's filter
 */
public interface SlotFilter<F> extends SlotOwner {
  /** {@return whether to remove the entry} */
  boolean matches(F filter, long slot);
}
