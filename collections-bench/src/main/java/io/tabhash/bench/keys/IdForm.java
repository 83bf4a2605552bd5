package io.tabhash.bench.keys;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keys that only their column tells from ordinary numbers, since a single cell may be either. */
enum IdForm {
  IPV4("an IPv4 address", "((25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)(\\.(?!$)|$)){4}"),

  /** Span ids have 16 digits, of which some writers drop the leading zeros. */
  HEXADECIMAL("a hexadecimal id", "\\p{XDigit}{1,16}");

  static final String FIX_ADVICE =
      "give the values of one tag, such as with grep -oP '\\x0137=\\K\\d+' for the order ids";

  final String what;
  private final Pattern pattern;

  IdForm(String what, String regex) {
    this.what = what;
    pattern = Pattern.compile(regex);
  }

  /** Returns the form of a column's first cells, or null if they are ordinary numbers. */
  static @Nullable IdForm of(List<String> cells) {
    if (cells.stream().anyMatch(IPV4::fits)
        && cells.stream().allMatch(cell -> IPV4.fits(cell) || !Numbers.isNumber(cell))) {
      return IPV4;
    }
    List<String> full =
        cells.stream().filter(c -> c.length() == 16 && HEXADECIMAL.fits(c)).toList();
    boolean hasLetter = full.stream().anyMatch(cell -> !cell.matches("\\d+"));
    return hasLetter && 2 * full.size() >= cells.size() ? HEXADECIMAL : null;
  }

  /** Whether a cell is an id whatever its column. A short word of hexadecimal digits is none. */
  static boolean isId(String cell) {
    return IPV4.fits(cell) || (cell.length() >= 12 && HEXADECIMAL.fits(cell));
  }

  /** Returns what is wrong with a cell that is no key, more exactly if its kind is known. */
  static String whyNot(String cell, String otherwise) {
    if (cell.matches("\\{?\\p{XDigit}{8}(-?\\p{XDigit}{4}){6}}?")) {
      return "is a UUID or another id of 128 bits. Such keys need a BytesMap: see measure bytes";
    }
    if (cell.matches("\\d+=.*|.*8=FIX.*")) {
      return "is part of a FIX message; " + FIX_ADVICE;
    }
    return IPV4.fits(cell) ? "is " + IPV4.what + ", in a column of other numbers" : otherwise;
  }

  private boolean fits(String cell) {
    return pattern.matcher(cell).matches();
  }

  long read(String cell) {
    if (!fits(cell)) {
      throw new NumberFormatException("is not " + what + ", as the others in its column are");
    }
    return this == IPV4
        ? Stream.of(cell.split("\\.")).mapToLong(Long::parseLong).reduce(0, (a, b) -> a << 8 | b)
        : Long.parseUnsignedLong(cell, 16);
  }
}
