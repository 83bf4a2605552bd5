package io.tabhash.internal;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reaches the part of a {@code TableConfig} that is no setting of the user's: an object that the
 * tables' module attaches, and that every derived config keeps. A config is an {@code Object} here,
 * since its package depends on this one.
 */
public abstract class Attachments {
  private static @Nullable Attachments installed;

  /** Only the config's class extends this. */
  protected Attachments() {}

  /** Called once, by that class's initialiser. Whoever has a config has seen it end. */
  public static void install(Attachments access) {
    installed = access;
  }

  /** {@return the one instance} */
  public static Attachments get() {
    return Objects.requireNonNull(installed);
  }

  /** {@return what is attached to a config, if anything} */
  public abstract @Nullable Object of(Object config);

  /** {@return a copy of a config with another attachment} */
  public abstract Object with(Object config, Object attachment);
}
