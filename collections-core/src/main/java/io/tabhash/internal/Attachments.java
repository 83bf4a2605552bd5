package io.tabhash.internal;

import io.tabhash.TableConfig;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reaches the part of a {@link TableConfig} that is no setting of the user's: an object that the
 * tables' module attaches, and that every derived config keeps.
 */
public abstract class Attachments {
  private static @Nullable Attachments installed;

  /** Only {@link TableConfig} extends this, and whoever has a config has seen it initialised. */
  protected Attachments() {}

  /** Called once, by the initialiser of {@link TableConfig}. */
  public static void install(Attachments access) {
    installed = access;
  }

  /** {@return what is attached to a config, if anything} */
  public static @Nullable Object of(TableConfig config) {
    return Objects.requireNonNull(installed).get(config);
  }

  /** {@return a copy of a config with another attachment} */
  public static TableConfig with(TableConfig config, Object attachment) {
    return Objects.requireNonNull(installed).set(config, attachment);
  }

  /** {@return the private field} */
  protected abstract @Nullable Object get(TableConfig config);

  /** {@return a copy with another value in the private field} */
  protected abstract TableConfig set(TableConfig config, Object attachment);
}
