package io.tabhash.internal.json;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.AbstractMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A JSON object with no type id. No key of a table starts with an at sign. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NONE)
@JsonIgnoreProperties({"@class", "@c", "@type"})
public final class JsonMap<K, V> extends AbstractMap<K, V> {
  private final Map<K, V> entries;

  /** For Jackson to fill. */
  public JsonMap() {
    this(new LinkedHashMap<>());
  }

  /** Copies nothing. */
  public JsonMap(Map<K, V> entries) {
    this.entries = entries;
  }

  /** {@return a copy} Numeric keys are read as text, or Jackson would parse those that it skips. */
  public <N> Map<N, V> withKeys(Function<K, N> parser) {
    Map<N, V> parsed = new LinkedHashMap<>();
    entries.forEach((key, value) -> parsed.put(parser.apply(key), value));
    return parsed;
  }

  @Override
  public Set<Entry<K, V>> entrySet() {
    return entries.entrySet();
  }

  @Override
  public @Nullable V put(K key, V value) {
    return entries.put(key, value);
  }
}
