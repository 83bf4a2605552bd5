package io.tabhash.bench.experiments.report;

import io.tabhash.bench.experiments.results.Estimate;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Pattern;

/** Numbers as a reader wants them, the same in every locale. */
public final class Words {
  private static final MathContext DIGITS = new MathContext(3);
  private static final Pattern EXPONENT = Pattern.compile("\\^(-?\\d+)");

  private Words() {}

  /** Fills each %s of the text, which may be a text block, and makes one line of it. */
  @SuppressWarnings("AnnotateFormatMethod") // its annotation is not on the class path
  public static String sentence(String text, Object... words) {
    return text.strip().replace('\n', ' ').formatted(words);
  }

  /** {@return three significant digits, or a whole number as it is} */
  public static String number(double value) {
    if (value == Math.rint(value) || Math.abs(value) >= 1000) {
      return String.format(Locale.ROOT, "%,d", Math.round(value));
    }
    return Math.abs(value) < 1e-4
        ? String.format(Locale.ROOT, "%.1e", value)
        : BigDecimal.valueOf(value).round(DIGITS).toPlainString();
  }

  /** {@return a share as a percentage} */
  public static String percent(double share) {
    return number(100 * share) + "%";
  }

  /** {@return a power of two as 2^k, and any other number as it is} */
  public static String power(double value) {
    int exponent = Math.getExponent(value);
    return value == Math.scalb(1.0, exponent) && exponent > 0 ? "2^" + exponent : number(value);
  }

  /** {@return the value, then its range if it has one} */
  public static String estimate(Estimate estimate) {
    String value = number(estimate.value());
    return estimate.low() == estimate.high()
        ? value
        : value + " (" + number(estimate.low()) + " to " + number(estimate.high()) + ")";
  }

  /** {@return the text with each whole exponent after a caret raised} */
  static String raised(String text) {
    return EXPONENT.matcher(text).replaceAll(match -> superscript(match.group(1)));
  }

  private static String superscript(String exponent) {
    var raised = new StringBuilder();
    exponent.chars().forEach(c -> raised.append("⁻⁰¹²³⁴⁵⁶⁷⁸⁹".charAt("-0123456789".indexOf(c))));
    return raised.toString();
  }
}
