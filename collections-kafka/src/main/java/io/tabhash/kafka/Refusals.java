package io.tabhash.kafka;

import java.lang.ref.WeakReference;
import java.util.Map;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.ProcessorStateException;
import org.apache.kafka.streams.errors.TaskMigratedException;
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
 *
 * <p>The global thread reports an error only while it restores its stores, which ends with their
 * first commit. Later it would die unheard, so it gets a {@link GlobalRefusal}.
 */
final class Refusals {
  /** By name, since Kafka 3.7 and 3.8 lack the class. */
  private static final String DEFAULT_HANDLER =
      "org.apache.kafka.streams.errors.LogAndFailProcessingExceptionHandler";

  /** Kafka has deprecated its constant, since version 5 is to have this always on. */
  static final String GLOBAL_HANDLER_CONFIG = "processing.exception.handler.global.enabled";

  /** The application for which this thread has thrown an error. */
  private static final ThreadLocal<WeakReference<Object>> FAILED =
      ThreadLocal.withInitial(() -> new WeakReference<>(null));

  private final boolean global;
  private final boolean mayBeSkipped;

  /** Its registry of metrics stands for it, since all its stores share that. */
  private final Object application;

  private volatile boolean hasCommitted;

  Refusals(StateStoreContext context, Map<String, Object> configs, boolean global) {
    this.global = global;
    String setting = StreamsConfig.PROCESSING_EXCEPTION_HANDLER_CLASS_CONFIG;
    mayBeSkipped =
        !alwaysFails(KafkaVersion.setting(configs, setting))
            && (!global || KafkaVersion.isOn(configs, GLOBAL_HANDLER_CONFIG));
    application = context.metrics();
  }

  private static boolean alwaysFails(@Nullable Object handler) {
    Object name = handler instanceof Class<?> type ? type.getName() : handler;
    return name == null || name.equals(DEFAULT_HANDLER);
  }

  void noteCommit() {
    hasCommitted = true;
  }

  /** {@return an exception for the caller to throw, unless this throws an error} */
  RuntimeException raise(ProcessorStateException refusal) {
    if (mayBeSkipped && global && hasCommitted) {
      return new GlobalRefusal(refusal);
    }
    if (mayBeSkipped && !FAILED.get().refersTo(application)) {
      FAILED.set(new WeakReference<>(application));
      throw new Error(refusal.getMessage(), refusal);
    }
    return refusal;
  }

  /**
   * Kafka shows this type to no processing exception handler. A stream thread would recover from
   * it, but the global thread hands it to the application's uncaught-exception handler.
   */
  @SuppressWarnings("serial") // it never leaves the JVM
  private static final class GlobalRefusal extends TaskMigratedException {
    private final ProcessorStateException refusal;

    GlobalRefusal(ProcessorStateException refusal) {
      super(refusal.getMessage(), refusal);
      this.refusal = refusal;
    }

    /** Without the advice to migrate tasks, which the superclass appends. */
    @Override
    public @Nullable String getMessage() {
      return refusal.getMessage();
    }
  }
}
