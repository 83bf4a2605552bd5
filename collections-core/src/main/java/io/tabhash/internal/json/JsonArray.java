package io.tabhash.internal.json;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.AbstractCollection;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;

/** A JSON array with no type id. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NONE)
public final class JsonArray<E> extends AbstractCollection<E> {
  private final Collection<E> items;

  /** For Jackson to fill. */
  public JsonArray() {
    this(new ArrayList<>());
  }

  /** Copies nothing. */
  public JsonArray(Collection<E> items) {
    this.items = items;
  }

  @Override
  public Iterator<E> iterator() {
    return items.iterator();
  }

  @Override
  public int size() {
    return items.size();
  }

  @Override
  public boolean add(E item) {
    return items.add(item);
  }
}
