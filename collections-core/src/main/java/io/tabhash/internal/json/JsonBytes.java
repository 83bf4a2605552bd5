package io.tabhash.internal.json;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A JSON object of byte strings with no type id. It is sorted, since Jackson cannot sort arrays.
 */
@JsonTypeInfo(use = JsonTypeInfo.Id.NONE)
@SuppressWarnings("serial") // only Jackson meets it
public final class JsonBytes extends TreeMap<byte[], byte[]> {
  public JsonBytes(SortedMap<byte[], byte[]> entries) {
    super(entries);
  }
}
