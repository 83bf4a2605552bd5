package io.tabhash.bench.kafka.measure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What this process uses. */
final class Usage {
  private static final Pattern RESIDENT = Pattern.compile("VmRSS:\\s*(\\d+) kB");

  private Usage() {}

  /** {@return its resident memory, or NaN where there is no {@code /proc}} */
  static double residentMebibytes() throws IOException {
    Path status = Path.of("/proc/self/status");
    Matcher line = RESIDENT.matcher(Files.exists(status) ? Files.readString(status) : "");
    return line.find() ? Long.parseLong(line.group(1)) / 1024.0 : Double.NaN;
  }
}
