package io.tabhash.offheap.table;

import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;

/** How a set's keys reach the user's callbacks. */
@SuppressWarnings("UnnecessaryLambda") // one class for both kinds keeps the walks' calls inlined
@Master(Axis.KEY)
public final class LongSetCallbacks {
  public static final SlotAction<@Key LongConsumer> ACTION =
      (action, slot) -> action.accept(LongVoidLine.key(slot));
  public static final SlotFilter<@Key LongPredicate> FILTER =
      (filter, slot) -> filter.test(LongVoidLine.key(slot));

  private LongSetCallbacks() {}
}
