package io.tabhash.offheap.table;

import io.tabhash.TableConfig;
import io.tabhash.internal.Attachments;
import io.tabhash.offheap.memory.Account;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a config carries beside the user's settings. No saved form holds it. */
public final class Context {
  private static final Context PLAIN = new Context(null, Tuning.USUAL);

  public final Tuning tuning;

  /** The scope's, which counts every block of the config's tables. */
  public final @Nullable Account account;

  final @Nullable Scope scope;

  private Context(@Nullable Scope scope, Tuning tuning) {
    this.scope = scope;
    this.tuning = tuning;
    account = scope == null ? null : scope.account;
  }

  public static Context of(TableConfig config) {
    Objects.requireNonNull(config, "config");
    return Attachments.get().of(config) instanceof Context attached ? attached : PLAIN;
  }

  public static TableConfig bound(TableConfig config, Scope scope) {
    return new Context(scope, of(config).tuning).attachedTo(config);
  }

  public static TableConfig tuned(TableConfig config, Tuning tuning) {
    return new Context(of(config).scope, tuning).attachedTo(config);
  }

  private TableConfig attachedTo(TableConfig config) {
    return (TableConfig) Attachments.get().with(config, this);
  }

  /** {@return whether it has a scope, and that has a cap} */
  public boolean hasCap() {
    return account != null && account.isCapped();
  }

  @SuppressWarnings("ReferenceEquality") // a record's equals would pin the class loader
  public boolean hasUsualTuning() {
    return tuning == Tuning.USUAL;
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public boolean equals(@Nullable Object other) {
    return other instanceof Context that && scope == that.scope && tuning == that.tuning;
  }

  @Override
  public int hashCode() {
    return Objects.hashCode(scope);
  }
}
