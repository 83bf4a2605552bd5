package io.tabhash.internal.variant;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a hand-written class from which the build derives one variant for every combination of the
 * given axes.
 */
@Retention(RetentionPolicy.SOURCE)
@Target(ElementType.TYPE)
public @interface Master {
  /** {@return what varies} */
  Axis[] value();

  /** One way in which variants differ from their master. */
  enum Axis {
    /** The first {@code Long} of the name, and each {@link Key} type, also as {@code int}. */
    KEY,
    /**
     * The second {@code Long} of the name, and each {@link Value} type, also as {@code int} and
     * {@code double}.
     */
    VALUE,
    /** Both as {@code int}, and neither alone. */
    KEY_AND_VALUE,
    /** The second {@code Long} of the name also as {@code Void}: a set is a map without values. */
    NO_VALUE,
    /** {@code Linear} in the name also as {@code Cuckoo}. */
    KIND
  }
}
