package io.tabhash.offheap.view;

import io.tabhash.OffHeapTable;
import java.io.InvalidObjectException;
import java.io.Serial;
import java.io.Serializable;
import java.util.AbstractMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What is serialized in place of {@code asMap()} or {@code asSet()}: the table itself. Users'
 * stored streams name this class and its fields, so those must stay.
 *
 * <p>A value that refers to the view which is being read gets this object, and keeps it. So it is
 * also a working map.
 */
public final class SerialView extends AbstractMap<Object, Object> implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  @SuppressWarnings("serial") // every table that has a view is serializable
  private final OffHeapTable table;

  private final boolean isSet;

  private transient @Nullable Object view;

  SerialView(OffHeapTable table, boolean isSet) {
    this.table = table;
    this.isSet = isSet;
  }

  /** By reflection, since the tables' classes lie above this package. */
  @Serial
  private Object readResolve() throws InvalidObjectException {
    if (table == null) {
      throw new InvalidObjectException("the stream is damaged: a view lacks its table");
    }
    try {
      view = table.getClass().getMethod(isSet ? "asSet" : "asMap").invoke(table);
      return view;
    } catch (ReflectiveOperationException e) {
      throw new InvalidObjectException(
          "the stream is damaged: its table has no such view (" + e + ")");
    }
  }

  @SuppressWarnings("unchecked") // its types are erased
  private Map<Object, Object> map() {
    if (view == null) {
      throw new IllegalStateException("this view is still being deserialized");
    }
    return (Map<Object, Object>) view;
  }

  @Override
  public Set<Entry<Object, Object>> entrySet() {
    return map().entrySet();
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return map().containsKey(key);
  }

  @Override
  public @Nullable Object get(@Nullable Object key) {
    return map().get(key);
  }

  @Override
  public @Nullable Object put(Object key, Object value) {
    return map().put(key, value);
  }

  @Override
  public @Nullable Object remove(@Nullable Object key) {
    return map().remove(key);
  }
}
