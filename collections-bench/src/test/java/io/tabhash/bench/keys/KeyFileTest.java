package io.tabhash.bench.keys;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.ValueSource;

class KeyFileTest extends KeyFileFixture {
  private static final long[] KEYS = {1_234_567, 89, 1_234_567};

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1234567\n89\n1234567",
        "\n 1234567 \r\n\r\n89\r1234567\n\n",
        "id\n1234567\n89\n1234567\n",
        "Orders, 1 May 2015\n\nid\n1234567\n89\n1234567\n",
        "Orders\nnumber\n1234567\n89\n1234567\n",
        "id,\n1234567,\n89,\n1234567,\n,\n",
        "```csv\nid\n1234567\n89\n1234567\n```\n",
        "remark,id\nlate,1234567\n,89\nok,1234567\n",
        "1,234,567\n89\n1,234,567\n",
        "\"1,234,567\"\n\"89\"\n \"1,234,567\" \n",
        "1.234.567\n89\n1 234 567\n",
        "1'234'567\n+89\n1_234_567\n",
        "1234567.0\n89.000\n1234567.\n",
        "0x12D687\n0X59\n0x0012_d687\n",
        "'1234567\n８９\n=\"1234567\"\n",
      })
  void readsOneKeyToALine(String text) {
    assertThat(read(text, null)).isEqualTo(KEYS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "price,id\n1.5,1234567\n2,89\n3,1234567\n",
        "price; ID \n1,5;1.234.567\n2,5;89,0\n3,5;1234567\n",
        "price\tId\n\t1234567\n\t\"89\"\n3\t1234567\n",
        "price|id\n1|1234567\n2|89\n3|1234567\n",
        "sep=;\nprice;id\n1;1234567\n2;89\n3;1234567\n",
        "Orders,,\n,,\nnote,id,side\n\"a,\nb\",1234567,x\n5\" disk,89,y\nc, \"1,234,567\",z\n,,\n",
      })
  void readsAColumnByNameAndByNumber(String text) {
    assertThat(read(text, "id")).isEqualTo(KEYS);
    assertThat(read(text, "2")).isEqualTo(KEYS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
  void readsEncodings(String name) {
    Charset charset = Charset.forName(name);
    String text = "clé;ville\n1\u00a0234\u00a0567;Besançon\n89;é\n1234567;\n";
    if (!name.startsWith("UTF-32")) {
      assertThat(read(text.getBytes(charset), "CLÉ")).isEqualTo(KEYS);
    }
    if (name.startsWith("UTF")) {
      assertThat(read(("\ufeff" + text).getBytes(charset), "CLÉ")).isEqualTo(KEYS);
    }
  }

  @Test
  void readsEveryMemberOfAGzipStream() throws IOException {
    var first = new ByteArrayInputStream(gzip("1234567\n89\n"));
    var pipe = new SequenceInputStream(first, new ByteArrayInputStream(gzip("1234567\n")));
    assertThat(KeyFile.read(pipe, null, 10, notes::add)).isEqualTo(KEYS);
  }

  @Test
  void refusesGzipThatIsCutShort() throws IOException {
    byte[] whole = gzip("1234567\n89\n");
    for (int length = 2; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> read(cut, null)).hasMessageContaining("cut short");
    }
  }

  @Test
  void readsTheWholeRange() {
    assertThat(read("-9223372036854775808\n18446744073709551615\n0xffffffffffffffff\n0\n", null))
        .containsExactly(Long.MIN_VALUE, -1, -1, 0);
  }

  @Test
  void otherNumbersTellWhatAPointMeans() {
    assertThat(read("1.000\n2.000.000\n", null)).containsExactly(1000, 2_000_000);
    assertThat(read("1.000\n2000.000\n", null)).containsExactly(1, 2000);
  }

  @Test
  void aHeaderTellsColumnsFromThousands() {
    assertThat(read("a,b\n1,100\n2,200\n", "a")).containsExactly(1, 2);
    assertThat(read("a\n1,100\n2,200\n", "a")).containsExactly(1100, 2200);
  }

  @Test
  void saysWhatItSkips() {
    assertThat(read("Orders\nid,side\n5,bid\n,ask\n,bid\n", "id")).containsExactly(5);
    assertThat(notes)
        .containsExactly(
            "input: skipped line 1 as a title: \"Orders\"", "input: skipped 2 empty cells");
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        arguments("1\n1.43E+12\n", null, "line 2: \"1.43E+12\" has an exponent"),
        arguments("1.43E+12\n1\n", null, "line 1: \"1.43E+12\" has an exponent"),
        arguments("12x4\n1\n", null, "line 1: \"12x4\" is not a number"),
        arguments("id\nabc\n1\n", null, "line 2: \"abc\" is not a number"),
        arguments("1\n\n2\nn/a\n", null, "line 4: \"n/a\" is not a number"),
        arguments("1\n10²\n", null, "is not a number"),
        arguments("1\n12 34\n", null, "is not a number"),
        arguments("1\n2.5\n", null, "is not a whole number"),
        arguments("1\n1.000\n", null, "is ambiguous"),
        arguments("18446744073709551616\n", null, "does not fit in 64 bits"),
        arguments("-9223372036854775809\n", null, "does not fit in 64 bits"),
        arguments("a,b\n1,2\n", "c", "no column \"c\". Its columns are 1 \"a\", 2 \"b\""),
        arguments("a,b\n1,2\n", "3", "no column 3"),
        arguments("a,b\n1,2\n", "0", "no column 0"),
        arguments("a,b\n1,2\n", null, "choose one with --column"),
        arguments("a,A\n1,2\n", "a", "several columns are named"),
        arguments("1,100\n2,200\n", "1", "columns or thousands"),
        arguments("a,b\n1,x\n1,234,y\n", "a", "line 3 has 3 cells"),
        arguments("a,b\n1,\"x\n2,y\n", "a", "line 2 opens a quote"),
        arguments("a,b\n1,x\n2,\"y\"z\n", "a", "line 3 has text after a closing quote"),
        arguments("PK\u0003\u0004", null, "zip archive"),
        arguments("id\n", null, "no keys"),
        arguments(" \n", null, "it is empty"));
  }

  @Test
  void stopsReadingAtItsLimits() {
    assertThatThrownBy(() -> KeyFile.read(endless("7\n"), null, 1000, notes::add))
        .hasMessageContaining("line 1001")
        .hasMessageContaining("limit of 1000 keys");
    assertThatThrownBy(() -> KeyFile.read(endless("id\n"), "id", 1000, notes::add))
        .hasMessageContaining("line 2: \"id\" is not a number");
    assertThatThrownBy(() -> KeyFile.read(endless("#\n"), null, 1000, notes::add))
        .hasMessageContaining("lines in a row without data");
    for (String text : List.of("7", ",", " ", "\"7")) {
      assertThatThrownBy(() -> KeyFile.read(endless(text), null, 1000, notes::add))
          .hasMessageContaining("line 1 ");
    }
  }

  @Test
  void namesAFileThatItCannotOpen(@TempDir Path dir) {
    assertThatThrownBy(() -> KeyFile.read(dir.resolve("x").toString(), null, notes::add))
        .hasMessageEndingWith("x: no such file or directory");
    assertThatThrownBy(() -> KeyFile.read(dir.toString(), null, notes::add))
        .hasMessageEndingWith("it is a directory");
  }

  @Test
  void readsSeveralColumns() {
    var rows = new ArrayList<String>();
    var in = new ByteArrayInputStream("Side;Price;Id\nbid;1.236,47;7\n".getBytes(UTF_8));
    Sheet.read(
        "input",
        in,
        List.of("id", "price", "side"),
        notes::add,
        row -> rows.add(row.whole(0) + " " + row.decimal(1) + " " + row.text(2)));
    assertThat(rows).containsExactly("7 1236.47 bid");
  }

  @Test
  void summarizes() {
    assertThat(KeySummary.of(KEYS)).hasToString("3 keys, 2 distinct, min 89, max 1234567");
  }

  private static byte[] gzip(String text) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  @SuppressWarnings("InputStreamSlowMultibyteRead")
  private static InputStream endless(String text) {
    return new InputStream() {
      private int position;

      @Override
      public int read() {
        return text.charAt(position++ % text.length());
      }
    };
  }
}
