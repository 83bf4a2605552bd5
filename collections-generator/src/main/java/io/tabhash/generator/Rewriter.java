package io.tabhash.generator;

import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns a master's source into one variant's. It changes whole identifiers only, and only these:
 *
 * <ul>
 *   <li>a type marked {@code @Key}, {@code @Value} or {@code @KeyToValue};
 *   <li>a class name whose renamed form is a class of this project, and its package in an import;
 *   <li>{@code applyAsLong}, since the functions that masters call all yield a value.
 * </ul>
 *
 * Where values are doubles, it blanks each method that is marked {@code @IntegersOnly}, and refuses
 * a cast to the value type. Engines hold a double as its bits, which a cast would take for a
 * number. Masters convert, add and compare through the named operations of {@code LongValues}.
 *
 * <p>Lines stay where they are, so a line number in a stack trace holds for the master too.
 */
final class Rewriter {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<marker>@Master\\([^)]*\\))"
              + "|@(?<role>Key|Value|KeyToValue)(?<gap>\\s+)(?<type>\\w+)"
              + "|(?<=import )(?:[a-z]\\w*\\.)+(?<imported>[A-Z]\\w*)"
              + "|\\w+");
  private static final Pattern VALUE_CAST = Pattern.compile("\\(@Value\\s+long\\)");

  /** A formatted method with a body, from its Javadoc to its closing brace. */
  private static final Pattern INTEGER_METHOD =
      Pattern.compile("(?s)(?:/\\*\\*(?:[^*]++|\\*(?!/))*+\\*/\\s*)?@IntegersOnly\\b.*?\n  }");

  private static final Map<String, String> INT_TYPES =
      Map.of(
          "long", "int",
          "Long", "Integer",
          "OfLong", "OfInt",
          "LongStream", "java.util.stream.IntStream",
          "LongConsumer", "java.util.function.IntConsumer",
          "LongFunction", "java.util.function.IntFunction",
          "LongPredicate", "java.util.function.IntPredicate",
          "LongBinaryOperator", "java.util.function.IntBinaryOperator");
  private static final Map<String, String> DOUBLE_TYPES =
      Map.of(
          "long", "double",
          "Long", "Double",
          "LongStream", "java.util.stream.DoubleStream",
          "LongBinaryOperator", "java.util.function.DoubleBinaryOperator");
  private static final Map<String, String> KEY_TO_VALUE =
      Map.of(
          "LongLong", "java.util.function.LongUnaryOperator",
          "LongInt", "java.util.function.LongToIntFunction",
          "LongDouble", "java.util.function.LongToDoubleFunction",
          "IntLong", "java.util.function.IntToLongFunction",
          "IntInt", "java.util.function.IntUnaryOperator",
          "IntDouble", "java.util.function.IntToDoubleFunction");

  private final Variant variant;

  /** The package of each class of the project. */
  private final Map<String, String> packages;

  Rewriter(Variant variant, Map<String, String> packages) {
    this.variant = variant;
    this.packages = packages;
  }

  String rewrite(String source) {
    Matcher token = TOKEN.matcher(variant.value().equals("Double") ? forDoubles(source) : source);
    return token.replaceAll((MatchResult unused) -> Matcher.quoteReplacement(replacement(token)));
  }

  private static String forDoubles(String source) {
    String kept =
        INTEGER_METHOD.matcher(source).replaceAll(method -> method.group().replaceAll("[^\n]", ""));
    Matcher cast = VALUE_CAST.matcher(kept);
    if (cast.find()) {
      throw new IllegalArgumentException(
          "line "
              + kept.substring(0, cast.start() + 1).lines().count()
              + " casts to the value type; call LongValues.narrow instead");
    }
    return kept;
  }

  private String replacement(Matcher token) {
    if (token.group("marker") != null) {
      return "";
    }
    if (token.group("role") != null) {
      String lineBreaks = token.group("gap").replace(" ", "");
      return lineBreaks + type(token.group("role"), token.group("type"));
    }
    String imported = token.group("imported");
    return imported != null ? qualified(imported, token.group()) : identifier(token.group());
  }

  private String qualified(String name, String unchanged) {
    String renamed = identifier(name);
    return renamed.equals(name) ? unchanged : packages.get(renamed) + "." + renamed;
  }

  private String type(String role, String type) {
    if (role.equals("KeyToValue")) {
      return known(KEY_TO_VALUE, variant.key() + variant.value());
    }
    return switch (role.equals("Key") ? variant.key() : variant.value()) {
      case "Int" -> known(INT_TYPES, type);
      case "Double" -> known(DOUBLE_TYPES, type);
      default -> type;
    };
  }

  private String identifier(String name) {
    if (name.equals("applyAsLong") && !variant.value().equals("Void")) {
      return "applyAs" + variant.value();
    }
    String renamed = variant.rename(name);
    return packages.containsKey(renamed) ? renamed : name;
  }

  private static String known(Map<String, String> types, String type) {
    String result = types.get(type);
    if (result == null) {
      throw new IllegalArgumentException("no variant is known for the marked type " + type);
    }
    return result;
  }
}
