package io.tabhash.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One combination of key type, value type and kind, each as the word that class names use. */
record Variant(String key, String value, String kind) {
  static final Variant MASTER = new Variant("Long", "Long", "Linear");

  private static final Pattern AXES = Pattern.compile("@Master\\(([^)]*)\\)");
  private static final Pattern WORD = Pattern.compile("[A-Z][a-z0-9]*|[^A-Z]+");

  /** The variants that a source file asks for; none if it is no master. */
  static List<Variant> declaredBy(String source) {
    Matcher marker = AXES.matcher(source);
    if (!marker.find()) {
      return List.of();
    }
    List<String> axes = List.of(marker.group(1).split("[^A-Z_]+", -1));
    if (axes.contains("KEY_AND_VALUE")) {
      return List.of(new Variant("Int", "Int", MASTER.kind));
    }
    List<String> values = new ArrayList<>(choices(axes, "VALUE", "Long", "Int", "Double"));
    if (axes.contains("NO_VALUE")) {
      values.add("Void");
    }
    List<Variant> variants = new ArrayList<>();
    for (String key : choices(axes, "KEY", "Long", "Int")) {
      for (String value : values) {
        for (String kind : choices(axes, "KIND", "Linear", "Cuckoo")) {
          variants.add(new Variant(key, value, kind));
        }
      }
    }
    variants.remove(MASTER);
    return variants;
  }

  /** {@return the words along an axis, or only the first, which is the master's} */
  private static List<String> choices(List<String> axes, String axis, String... words) {
    return axes.contains(axis) ? List.of(words) : List.of(words[0]);
  }

  /**
   * Renames a class, word by word. A leading {@code Long} is the key, unless {@code Values}
   * follows; a {@code Long} after that one is the value.
   */
  String rename(String name) {
    String[] words = WORD.matcher(name).results().map(r -> r.group()).toArray(String[]::new);
    if (words.length < 2 || !words[0].equals("Long")) {
      return name;
    }
    words[0] = words[1].equals("Values") ? value : key;
    for (int i = 1; i < words.length; i++) {
      if (i == 1 && words[i].equals("Long")) {
        words[i] = value;
      } else if (words[i].equals("Linear")) {
        words[i] = kind;
      }
    }
    return String.join("", words);
  }
}
