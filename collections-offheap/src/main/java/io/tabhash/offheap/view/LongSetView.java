package io.tabhash.offheap.view;

import io.tabhash.LongCursor;
import io.tabhash.LongSet;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.table.Table;
import java.io.Serial;
import java.io.Serializable;
import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What {@link LongSet#asSet} returns. */
@Master(Axis.KEY)
@SuppressWarnings("serial") // it is replaced
public final class LongSetView extends SetView<@Key Long> implements Serializable {
  private final LongSet set;
  private final Table table;

  public LongSetView(LongSet set, Table table) {
    super(new ViewSource(set, table));
    this.set = set;
    this.table = table;
  }

  @Override
  public boolean contains(@Nullable Object key) {
    source.checkOpen();
    return key instanceof @Key Long boxed && set.contains(boxed);
  }

  @Override
  public boolean add(@Key Long key) {
    source.checkOpen();
    return set.add(Objects.requireNonNull(key, "key"));
  }

  @Override
  public boolean remove(@Nullable Object key) {
    source.checkOpen();
    return key instanceof @Key Long boxed && set.remove(boxed);
  }

  @Override
  public Iterator<@Key Long> iterator() {
    LongCursor entry = set.cursor();
    return new ViewIterator<>(table, entry::moveNext, entry::key, entry::remove);
  }

  @Serial
  private Object writeReplace() {
    return new SerialView(set, /* isSet= */ true);
  }
}
