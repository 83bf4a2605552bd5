package io.tabhash.internal.json;

import static com.fasterxml.jackson.annotation.JsonCreator.Mode.DELEGATING;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;

/**
 * A value as it is read, either bare or as {@code ["type id", value]}. Jackson picks a constructor
 * by the token, and reads a {@code T} from any token that has none of its own.
 */
@JsonTypeInfo(use = JsonTypeInfo.Id.NONE)
public final class JsonInput<T> {
  /** A {@code T}, a {@code Number}, a {@code String}, or a {@code List} of inputs. */
  private final Object content;

  @JsonCreator(mode = DELEGATING)
  public JsonInput(T object) {
    content = object instanceof Map<?, ?> map && map.size() == 1 ? unwrap(map) : object;
  }

  @JsonCreator(mode = DELEGATING)
  public JsonInput(JsonArray<JsonInput<T>> array) {
    array.forEach(item -> Objects.requireNonNull(item, "a key is null"));
    List<JsonInput<T>> items = List.copyOf(array);
    content = items.size() == 2 && items.get(0).isTypeId() ? items.get(1).content : items;
  }

  @JsonCreator(mode = DELEGATING)
  public JsonInput(String text) {
    content = text;
  }

  @JsonCreator(mode = DELEGATING)
  public JsonInput(int number) {
    content = number;
  }

  @JsonCreator(mode = DELEGATING)
  public JsonInput(long number) {
    content = number;
  }

  /** Drops the fraction, as Jackson does for a {@code Long}. */
  @JsonCreator(mode = DELEGATING)
  public JsonInput(double number) {
    if (!(Math.abs(number) < 0x1p63)) {
      throw new IllegalArgumentException(number + " is out of the range of a long");
    }
    content = (long) number;
  }

  /** Takes the value out of <code>{"type id": value}</code>, if that was read as an input. */
  private static Object unwrap(Map<?, ?> single) {
    var field = single.entrySet().iterator().next();
    return field.getKey() instanceof String name
            && namesAClass(name)
            && field.getValue() instanceof JsonInput<?> value
        ? value.content
        : single;
  }

  private static boolean namesAClass(String text) {
    return text.indexOf('.') > 0 && Character.isJavaIdentifierStart(text.charAt(0));
  }

  boolean isTypeId() {
    return content instanceof String text && namesAClass(text);
  }

  /** {@return the {@code T}, or throws if the JSON was no object} */
  @SuppressWarnings("unchecked") // it is none of the other kinds
  public T object() {
    if (content instanceof Number || content instanceof String || content instanceof List) {
      throw new IllegalArgumentException("a map must be a JSON object");
    }
    return (T) content;
  }

  /** {@return the numbers of an array, which must fit into keys of this many bytes} */
  public LongStream keys(int bytes) {
    if (!(content instanceof List<?> items)) {
      throw new IllegalArgumentException("a set must be a JSON array");
    }
    return items.stream().mapToLong(item -> ((JsonInput<?>) item).number(bytes));
  }

  long number(int bytes) {
    if (!(content instanceof Number || content instanceof String)) {
      throw new IllegalArgumentException("an array or an object stands in the place of a number");
    }
    long number =
        content instanceof Number whole
            ? whole.longValue()
            : Long.parseLong(((String) content).strip());
    if (bytes == Integer.BYTES && (int) number != number) {
      throw new IllegalArgumentException(number + " is out of the range of an int");
    }
    return number;
  }
}
