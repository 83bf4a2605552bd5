package io.tabhash.internal.json;

import static com.fasterxml.jackson.annotation.JsonCreator.Mode.DELEGATING;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * The entries of a dictionary as they are read. An earlier release wrote and read these with a type
 * id in any style. So this also skips one under any name, or one that is the name of a wrapper.
 */
@JsonTypeInfo(use = JsonTypeInfo.Id.NONE)
public final class JsonDictionary {
  public final Map<Long, Long> entries = new LinkedHashMap<>();

  @JsonCreator(mode = DELEGATING)
  public JsonDictionary(
      JsonInput<JsonMap<String, JsonInput<JsonMap<String, JsonInput<Long>>>>> json) {
    json.object().forEach((name, value) -> add(name, Objects.requireNonNull(value, "value")));
  }

  private void add(String name, JsonInput<?> value) {
    if (!value.isTypeId() || name.matches("-?\\d+")) {
      entries.put(Long.valueOf(name), value.number(Long.BYTES));
    }
  }
}
