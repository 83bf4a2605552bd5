package io.tabhash.kafka;

import java.lang.ref.WeakReference;
import java.util.Map;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.LogAndFailProcessingExceptionHandler;
import org.apache.kafka.streams.errors.ProcessorStateException;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.jspecify.annotations.Nullable;

/**
 * How a refused write reaches Kafka, so that no offset is committed past it.
 *
 * <p>The record cache marks all its entries clean before it writes the first to the store. If one
 * is refused, the rest are never written. A handler that then skips the current record would let
 * Kafka commit the earlier ones without their updates. So where a handler might skip, a refusal is
 * an {@link Error}, about which none is asked, as when the in-memory store fills the heap.
 *
 * <p>That ends the stream thread, which then flushes and closes its other tasks. Their stores may
 * be full too, and a second error would leave them open. So only a thread's first refusal is one.
 */
final class Refusals {
  /** The application for which this thread has thrown an error. */
  private static final ThreadLocal<WeakReference<Object>> FAILED =
      ThreadLocal.withInitial(() -> new WeakReference<>(null));

  private final boolean mayBeSkipped;

  /** Its registry of metrics stands for it, since all its stores share that. */
  private final Object application;

  Refusals(StateStoreContext context, Map<String, Object> configs) {
    String setting = StreamsConfig.PROCESSING_EXCEPTION_HANDLER_CLASS_CONFIG;
    mayBeSkipped = !alwaysFails(configs.get(setting));
    application = context.metrics();
  }

  private static boolean alwaysFails(@Nullable Object handler) {
    Object name = handler instanceof Class<?> type ? type.getName() : handler;
    return name == null || name.equals(LogAndFailProcessingExceptionHandler.class.getName());
  }

  /** {@return the refusal for the caller to throw, unless this throws something harder to skip} */
  ProcessorStateException raise(ProcessorStateException refusal) {
    if (mayBeSkipped && !FAILED.get().refersTo(application)) {
      FAILED.set(new WeakReference<>(application));
      throw new Error(refusal.getMessage(), refusal);
    }
    return refusal;
  }
}
