package io.tabhash.offheap.table;

import io.tabhash.TableConfig;
import io.tabhash.internal.Attachments;

/** What a config carries beside the user's settings. */
public final class Context {
  private static final Context PLAIN = new Context(Tuning.USUAL);

  public final Tuning tuning;

  private Context(Tuning tuning) {
    this.tuning = tuning;
  }

  public static Context of(TableConfig config) {
    return Attachments.of(config) instanceof Context attached ? attached : PLAIN;
  }

  public static TableConfig tuned(TableConfig config, Tuning tuning) {
    return Attachments.with(config, new Context(tuning));
  }
}
