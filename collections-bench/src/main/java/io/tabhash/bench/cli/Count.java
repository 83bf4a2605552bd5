package io.tabhash.bench.cli;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Converts an option's positive number, written as 16000000, 16_000_000, 16M, 500k or 2^24. */
public final class Count implements ITypeConverter<Integer> {
  /** The largest count. */
  public static final int MAX = 1 << 29;

  private static final Pattern POWER = Pattern.compile("2\\^(\\d{1,2})");
  private static final Pattern SCALED = Pattern.compile("(\\d+(?:\\.\\d+(?=[km]))?)([km]?)");

  @Override
  public Integer convert(String text) {
    BigDecimal value = parse(text.replace("_", "").toLowerCase(Locale.ROOT));
    if (value.compareTo(BigDecimal.ONE) < 0 || value.compareTo(BigDecimal.valueOf(MAX)) > 0) {
      throw new TypeConversionException(
          "'" + text + "' is not a count from 1 to 2^29, such as 5000, 16M or 2^20");
    }
    return value.intValue();
  }

  private static BigDecimal parse(String text) {
    Matcher power = POWER.matcher(text);
    if (power.matches()) {
      return BigDecimal.valueOf(2).pow(Integer.parseInt(power.group(1)));
    }
    Matcher scaled = SCALED.matcher(text);
    if (!scaled.matches()) {
      return BigDecimal.ZERO;
    }
    int zeros = scaled.group(2).isEmpty() ? 0 : scaled.group(2).equals("k") ? 3 : 6;
    return new BigDecimal(scaled.group(1)).scaleByPowerOfTen(zeros);
  }
}
