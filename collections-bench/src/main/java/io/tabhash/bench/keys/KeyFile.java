package io.tabhash.bench.keys;

import io.tabhash.bench.cli.InputException;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.InputStream;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A user's own keys, in the order of their file, repeats included. */
public final class KeyFile {
  /** The most keys that a file may have, empty cells included. */
  public static final int MAX_KEYS = 20_000_000;

  private final LongArrayList keys = new LongArrayList();
  private final int limit;
  private int emptyCells;

  private KeyFile(int limit) {
    this.limit = limit;
  }

  /**
   * Reads at least one key, or throws an {@link InputException}.
   *
   * @param file a path, or {@code -} for stdin
   * @param column a name, a number from 1, or null for a file of one column
   * @param notes takes remarks for the user on what was skipped
   */
  public static long[] read(String file, @Nullable String column, Consumer<String> notes) {
    var keys = new KeyFile(MAX_KEYS);
    Sheet.read(file, columns(column), notes, keys::add);
    return keys.finish(Sheet.nameOf(file), notes);
  }

  /** Does the same for a stream, with a limit on the number of keys. */
  public static long[] read(
      InputStream in, @Nullable String column, int limit, Consumer<String> notes) {
    var keys = new KeyFile(limit);
    Sheet.read("input", in, columns(column), notes, keys::add);
    return keys.finish("input", notes);
  }

  private static List<String> columns(@Nullable String column) {
    return column == null ? List.of() : List.of(column.strip());
  }

  private void add(Sheet.Row row) {
    if (keys.size() + emptyCells == limit) {
      throw row.error(0, "is past the limit of " + limit + " keys. Give the first ones only");
    }
    if (row.text(0).isEmpty()) {
      emptyCells++;
    } else {
      keys.add(row.whole(0));
    }
  }

  private long[] finish(String name, Consumer<String> notes) {
    if (emptyCells > 0) {
      notes.accept(name + ": skipped " + emptyCells + " empty cell" + (emptyCells > 1 ? "s" : ""));
    }
    if (keys.isEmpty()) {
      throw new InputException(name + ": it has no keys");
    }
    return keys.toLongArray();
  }
}
