package io.tabhash.bench.keys;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the bytes of a file, gzipped or not, into text. UTF-16 and UTF-32 are known by their first
 * bytes. All else is read a byte to a character, since digits and separators are ASCII in UTF-8 and
 * in the legacy code pages alike, and {@link #readLine} settles the rest line by line.
 */
final class TextSource {
  private static final String GZIP = "1f8b";
  private static final String ADVICE = "give text, CSV or JSON Lines, gzipped or not";
  private static final String FIX = "a FIX log; " + IdForm.FIX_ADVICE;
  private static final int START_LENGTH = 8192;

  /** One character in so many. Random bytes have one in eleven. */
  private static final int MAX_STRAY_SHARE = 25;

  private static final Charset LEGACY = Charset.forName("windows-1252");
  private static final Map<String, String> NOT_TEXT =
      Map.of(
          "504b0304", "a zip archive or a spreadsheet",
          "d0cf11e0", "an Excel workbook",
          "28b52ffd", "compressed with zstd",
          "fd377a58", "compressed with xz",
          "425a6839", "compressed with bzip2",
          "50415231", "a Parquet file");

  private final Charset charset;
  private final BufferedReader reader;

  /** How many characters the reader has taken since it gave the last line. */
  private long taken;

  TextSource(InputStream file) throws IOException {
    InputStream in = unzipped(new BufferedInputStream(file));
    charset = charsetOf(in);
    reader = new BufferedReader(withoutEndlessLines(in), START_LENGTH);
    String start = peek();
    if (isBinary(start)) {
      String what = start.contains("8=FIX") ? FIX : "binary data, and not text; " + ADVICE;
      throw new IOException("it is " + what);
    }
  }

  /** Returns a line, in UTF-8 if it can be or else in the Western code page; null at the end. */
  @Nullable String readLine() throws IOException {
    taken = 0;
    String line = reader.readLine();
    if (line == null
        || !charset.equals(ISO_8859_1)
        || line.getBytes(UTF_8).length == line.length()) {
      return line;
    }
    byte[] bytes = line.getBytes(ISO_8859_1);
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, LEGACY);
    }
  }

  /** Ends a line that is too long in any encoding, so that the caller gets to refuse it. */
  private Reader withoutEndlessLines(InputStream in) {
    return new InputStreamReader(in, charset) {
      @Override
      public int read(char[] buffer, int offset, int length) throws IOException {
        int count = taken > 8L * TextLines.MAX_LENGTH ? -1 : super.read(buffer, offset, length);
        taken += count;
        return count;
      }
    };
  }

  private String peek() throws IOException {
    var start = CharBuffer.allocate(START_LENGTH);
    reader.mark(START_LENGTH + 1);
    while (start.hasRemaining() && reader.read(start) >= 0) {}
    reader.reset();
    return start.flip().toString();
  }

  /** Text may have a stray control character, and any number that pad the end of a line. */
  private static boolean isBinary(String start) {
    long stray =
        start.lines().flatMapToInt(line -> line.trim().chars()).filter(TextSource::isStray).count();
    return (stray > 1 && stray * MAX_STRAY_SHARE > start.length())
        || (start.indexOf(0) >= 0 && start.trim().isEmpty());
  }

  private static boolean isStray(int c) {
    return (c < ' ' && !Character.isWhitespace(c)) || c == '\ufffd';
  }

  private static InputStream unzipped(InputStream in) throws IOException {
    return firstBytes(in).startsWith(GZIP)
        ? new BufferedInputStream(new GZIPInputStream(new NeverDrained(in)))
        : in;
  }

  /** The decoders of UTF-16 and UTF-32 skip a byte order mark themselves. */
  private static Charset charsetOf(InputStream in) throws IOException {
    String start = firstBytes(in);
    if (NOT_TEXT.containsKey(start)) {
      throw new IOException("it is " + NOT_TEXT.get(start) + "; " + ADVICE);
    }
    in.skipNBytes(start.startsWith("efbbbf") ? 3 : 0);
    if (start.matches("fffe.*|..00..00|0000feff")) {
      return Charset.forName(start.matches("fffe0000|0000feff") ? "UTF-32" : "x-UTF-16LE-BOM");
    }
    return start.matches("feff.*|00..00..") ? UTF_16 : ISO_8859_1;
  }

  private static String firstBytes(InputStream in) throws IOException {
    in.mark(4);
    byte[] bytes = in.readNBytes(4);
    in.reset();
    return HexFormat.of().formatHex(bytes);
  }

  /** JDK 17's gzip stops after a member if a pipe has no more bytes ready, and loses the rest. */
  private static final class NeverDrained extends FilterInputStream {
    NeverDrained(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      return 1;
    }
  }
}
