package io.tabhash.bench.kafka.local;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/** Named numbers, which a {@link Child} hands to its parent as one line of its output. */
public final class Figures {
  private static final String MARK = "figures:";
  private static final Pattern PAIR = Pattern.compile(" (\\S+)=(\\S+)");

  private final Map<String, Double> values = new LinkedHashMap<>();

  static Optional<Figures> parse(String line) {
    if (!line.startsWith(MARK)) {
      return Optional.empty();
    }
    var figures = new Figures();
    PAIR.matcher(line).results().forEach(p -> figures.set(p.group(1), Double.valueOf(p.group(2))));
    return Optional.of(figures);
  }

  /** Sets a figure, whose name has no space, and returns this. */
  public Figures set(Object name, Number value) {
    values.put(name.toString(), value.doubleValue());
    return this;
  }

  /** Sets all of another's figures, and returns this. */
  public Figures setAll(Figures other) {
    values.putAll(other.values);
    return this;
  }

  /** {@return a figure that has been set} */
  public double get(Object name) {
    return Objects.requireNonNull(values.get(name.toString()), () -> name + " is not in " + this);
  }

  /** Hands them to the parent. */
  public void print() {
    System.out.println(this);
  }

  @Override
  public String toString() {
    return values.entrySet().stream().map(pair -> " " + pair).collect(joining("", MARK, ""));
  }
}
