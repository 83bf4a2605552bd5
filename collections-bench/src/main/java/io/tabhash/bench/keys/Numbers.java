package io.tabhash.bench.keys;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers as people and spreadsheets write them. A text is tried with a decimal point and
 * with a decimal comma. Where both work and differ, as in 1.234, the file's other numbers decide. A
 * {@link NumberFormatException}'s message continues a sentence that starts with the text.
 */
final class Numbers {
  private static final int MAX_LENGTH = 100;
  private static final Pattern NUMERIC =
      Pattern.compile("['=\"]{0,2}[+\\-\u2212]?\\.?\\p{Nd}(?!.*\\s\\p{L}).*");
  private static final Pattern FORCED_TEXT = Pattern.compile("^=\"(.*)\"$|^'");
  private static final Pattern HEX = Pattern.compile("0[xX](\\p{XDigit}[\\p{XDigit}_]*)");
  private static final Pattern EXPONENT = Pattern.compile("[+-]?[\\d.,]+[eE][+-]?\\d+");
  private static final Notation POINT = new Notation('.', ',');
  private static final Notation COMMA = new Notation(',', '.');
  private static final BigInteger MIN = BigInteger.valueOf(Long.MIN_VALUE);
  private static final BigInteger MAX = BigInteger.TWO.pow(64).subtract(BigInteger.ONE);

  private final @Nullable Notation known;

  private Numbers(@Nullable Notation known) {
    this.known = known;
  }

  static Numbers withDecimalPoint() {
    return new Numbers(POINT);
  }

  /** Learns the decimal mark from cells that can be read in one way only, if they agree. */
  static Numbers learntFrom(List<String> sample) {
    List<String> cells =
        sample.stream()
            .filter(cell -> cell.length() <= MAX_LENGTH && !IdForm.isId(cell))
            .map(Numbers::plain)
            .toList();
    boolean point = cells.stream().anyMatch(c -> POINT.read(c) != null && COMMA.read(c) == null);
    boolean comma = cells.stream().anyMatch(c -> COMMA.read(c) != null && POINT.read(c) == null);
    return new Numbers(point == comma ? null : point ? POINT : COMMA);
  }

  /** Whether a cell is meant as a number, right or wrong, and not as a name or a title. */
  static boolean looksNumeric(String cell) {
    return isShortDigits(cell) || NUMERIC.matcher(cell).matches() || IdForm.isId(cell);
  }

  /** Whether a cell is one number in some notation, and nothing else. */
  static boolean isNumber(String cell) {
    if (cell.length() > MAX_LENGTH) {
      return false;
    }
    if (isShortDigits(cell) || IdForm.isId(cell)) {
      return true;
    }
    String text = plain(cell);
    return POINT.read(text) != null || COMMA.read(text) != null || HEX.matcher(text).matches();
  }

  /** Reads a signed or unsigned decimal or a 0x number. From 2^63 on, it wraps to negative. */
  long whole(String cell) {
    if (isShortDigits(cell)) {
      return Long.parseUnsignedLong(cell);
    }
    String text = plain(checkLength(cell));
    Matcher hex = HEX.matcher(text);
    if (hex.matches()) {
      return checkRange(new BigInteger(hex.group(1).replace("_", ""), 16));
    }
    if (EXPONENT.matcher(text).matches()) {
      throw new NumberFormatException(
          "has an exponent, so a spreadsheet has dropped its digits."
              + " Export the column again from its source, as text");
    }
    return checkRange(wholePart(text));
  }

  BigDecimal decimal(String cell) {
    String text = plain(checkLength(cell));
    BigDecimal point = POINT.read(text);
    BigDecimal comma = COMMA.read(text);
    BigDecimal value = point == null || (comma != null && COMMA.equals(known)) ? comma : point;
    if (value == null) {
      throw new NumberFormatException("is not a number");
    }
    return value;
  }

  private BigInteger wholePart(String text) {
    if (known == null && text.matches("[+-]?[1-9]\\d{0,2}\\.\\d{3}")) {
      throw new NumberFormatException(
          "is ambiguous: the point may mark decimals or thousands. Write it without the point");
    }
    try {
      return decimal(text).toBigIntegerExact();
    } catch (ArithmeticException e) {
      throw new NumberFormatException("is not a whole number");
    }
  }

  private static boolean isShortDigits(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) < '0' || cell.charAt(i) > '9') {
        return false;
      }
    }
    return !cell.isEmpty() && cell.length() <= 19;
  }

  private static String checkLength(String cell) {
    if (cell.length() > MAX_LENGTH) {
      throw new NumberFormatException("is too long for a number");
    }
    return cell;
  }

  private static long checkRange(BigInteger value) {
    if (value.compareTo(MIN) < 0 || value.compareTo(MAX) > 0) {
      throw new NumberFormatException("does not fit in 64 bits");
    }
    return value.longValue();
  }

  /** Undoes '123 and ="123", which keep a spreadsheet from rounding, and typographic characters. */
  private static String plain(String cell) {
    var text = new StringBuilder();
    FORCED_TEXT.matcher(cell).replaceFirst("$1").chars().forEach(c -> text.append(plain((char) c)));
    return text.toString();
  }

  private static char plain(char c) {
    if (Character.isDigit(c)) {
      return Character.forDigit(Character.digit(c, 10), 10);
    }
    return Character.isSpaceChar(c) ? ' ' : c == '\u2212' ? '-' : c == '\u2019' ? '\'' : c;
  }

  private static final class Notation {
    private final Pattern pattern;

    /** Thousands may also be set off by spaces, apostrophes or underscores, or the Indian way. */
    Notation(char decimalMark, char groupMark) {
      String group = "[" + groupMark + " '_]";
      // Never with points, or 10.20.30.140 would be a number.
      String indian = "[1-9]\\d?(?:G\\d{2})+G\\d{3}".replace("G", group.replace(".", ""));
      String grouped = "[1-9]\\d{0,2}(?:" + group + "\\d{3})+|" + indian;
      String tail = "(?:[" + decimalMark + "]\\d*)?(?:[eE][+-]?\\d{1,3})?";
      pattern = Pattern.compile("([+-]?)(\\d+|" + grouped + ")(" + tail + ")");
    }

    @Nullable BigDecimal read(String text) {
      Matcher parts = pattern.matcher(text);
      if (!parts.matches()) {
        return null;
      }
      String digits = parts.group(2).replaceAll("\\D", "");
      return new BigDecimal(parts.group(1) + digits + parts.group(3).replace(',', '.'));
    }
  }
}
