package io.tabhash.offheap.table;

import io.tabhash.LongLongConsumer;
import io.tabhash.LongLongPredicate;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.search.LongValues;

/** How a map's entries reach the user's callbacks. */
@SuppressWarnings("UnnecessaryLambda") // one class for both kinds keeps the walks' calls inlined
@Master({Axis.KEY, Axis.VALUE})
public final class LongLongMapCallbacks {
  public static final SlotAction<LongLongConsumer> ACTION =
      (action, slot) ->
          action.accept(LongLongLine.key(slot), LongValues.narrow(LongLongLine.value(slot)));
  public static final SlotFilter<LongLongPredicate> FILTER =
      (filter, slot) ->
          filter.test(LongLongLine.key(slot), LongValues.narrow(LongLongLine.value(slot)));

  private LongLongMapCallbacks() {}
}
