package io.tabhash.bench.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that could be read in two ways: the reader picks the likely one, and says so. */
class TwoReadingsTest extends KeyFileFixture {
  private static final String UUID = "f81d4fae-7dec-11d0-a765-00a0c91e6bf6";

  private static Arguments reads(String text, String column, String note, long... keys) {
    return arguments(text, column, note, keys);
  }

  static Stream<Arguments> picks() {
    String pandas = "as a header that pandas wrote";
    String address = "as an IPv4 address";
    String hex = "as a hexadecimal id";
    return Stream.of(
        reads(",0\n0,7001\n1,7002\n", "2", pandas, 7001, 7002),
        reads("Export\n;0;1\na;5;7001\nb;6;7002\n", "3", pandas, 7001, 7002),
        reads("\"\",\"0\"\n0,700\n\"\",\"0\"\n0,701\n", "2", pandas, 700, 701),
        reads("\t0\n0\t7001\n1\t7002\n", "2", pandas, 7001, 7002),
        reads("      0\n0  7001\n1  7002\n", "2", pandas, 7001, 7002),
        reads(",0\n,7001\nx,7002\n", "2", "read line 1 as data", 0, 7001, 7002),
        reads(",2015\n0,7001\n", "2", "read line 1 as data", 2015, 7001),
        reads("0\n7001\n", null, "read line 1 as data", 0, 7001),
        reads("0,1\n5,7001\n", "2", "read line 1 as data", 1, 7001),
        reads("192.168.100.200\n10.20.30.140\n", null, address, 0xC0A864C8L, 0x0A141E8CL),
        reads("192.168.100.200\n", null, address, 0xC0A864C8L),
        reads("ip,path\n0.0.0.0,/\n255.255.255.255,/\n", "ip", address, 0, 0xFFFFFFFFL),
        reads("10.0.0.1,GET /a b\n10.0.0.2,GET /c d\n", "1", address, 0x0A000001L, 0x0A000002L),
        reads(
            "10.0.0.1 - - \"GET /\" 200\n10.0.0.22 - - \"GET /\" 404\n",
            "1",
            address,
            0x0A000001L,
            0x0A000016L),
        reads("{\"ip\":\"10.0.0.1\"}\n", "ip", address, 0x0A000001L),
        reads(
            "1.234.100.200\n1.234.567.890\n", null, "as 1234100200", 1_234_100_200, 1_234_567_890),
        reads("1.000.000.000\n", null, "as 1000000000", 1_000_000_000),
        reads(
            "f0f067aa0ba902b7\n4512093e77120456\n",
            null,
            hex,
            0xf0f067aa0ba902b7L,
            0x4512093e77120456L),
        reads(
            "span\n4512093e77120456\n1234567890123456\n",
            null,
            hex,
            0x4512093e77120456L,
            0x1234567890123456L),
        reads(
            "ABCDEF012345678,x\n00F067AA0BA902B7,y\n",
            "1",
            hex,
            0xABCDEF012345678L,
            0xF067AA0BA902B7L),
        reads("{\"spanId\":\"00f067aa0ba902b7\"}\n", "spanid", hex, 0xF067AA0BA902B7L),
        reads("1.000\n2.000.000\n", null, "\"1.000\" as 1000", 1000, 2_000_000),
        reads("1.000\n2000.000\n", null, "\"1.000\" as 1", 1, 2000),
        reads("1,5;7\n2,5;8\n", "2", "cutting cells at \";\"", 7, 8),
        reads("name\t\tid\nmuch longer\t819\nann\t\t5\n", "id", "tabs in a row as one", 819, 5),
        reads(
            "city      id\nOslo      7\nNew York  819\n          5\nRome      6\n",
            "id",
            "by their position",
            7,
            819,
            5,
            6));
  }

  @ParameterizedTest
  @MethodSource("picks")
  void saysWhichReadingItTakes(String text, String column, String note, long[] keys) {
    assertThat(read(text, column)).isEqualTo(keys);
    assertThat(notes).filteredOn(said -> said.contains(note)).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"id,side\n1,bid\n2,ask\n", "1\n2\n", "1430438404518000\n1430438404519000\n"})
  void saysNothingOfAPlainFile(String text) {
    assertThat(read(text, "1")).hasSize(2);
    assertThat(notes).isEmpty();
  }

  @Test
  void twoSpacesInALogsMessageMoveNoColumn() {
    String[] messages = {"job starts", "job ends", "job  starts", "disk is  full", "ok", "a b c d"};
    for (String odd : messages) {
      for (int place = 0; place < 5; place++) {
        var log = new StringBuilder();
        for (int row = 0; row < 5; row++) {
          log.append("%d %d INFO %s\n".formatted(100 + row, 148, row == place ? odd : messages[0]));
        }
        assertThat(read(log.toString(), "2")).as("%s", log).hasSize(5).containsOnly(148);
      }
    }
  }

  @Test
  void twoSpacesInALogsMessageMakeNoAlignedTable() {
    String log =
        """
        100 148 INFO job starts
        101 35 INFO job ends
        102 1480 WARN disk is  full
        103 7 INFO job starts
        104 148 INFO ok
        """;
    assertThat(read(log, "2")).containsExactly(148, 35, 1480, 7, 148);
  }

  @Test
  void twoSpacesBeforeTheLastColumnStillMakeOne() {
    assertThat(read("abcd 7001\na  b 7002\nabcd 7003\n", "2")).containsExactly(7001, 7002, 7003);
  }

  static Stream<Arguments> refusals() {
    String fix = "8=FIX.4.4|9=60|35=D|49=A|56=B|11=7001|55=AAPL|10=128|\n".repeat(3);
    return Stream.of(
        arguments(fix.replace('|', '\u0001'), null, "it is a FIX log"),
        arguments(("12:00:01.5 in: " + fix).replace('|', '\u0001'), "2", "it is a FIX log"),
        arguments(fix, "6", "is part of a FIX message"),
        arguments("id\n" + UUID + "\n1" + UUID.substring(1) + "\n", null, "is a UUID"),
        arguments((UUID + "\n").repeat(3), null, "need a BytesMap"),
        arguments("trace,n\n" + UUID.replace("-", "") + ",1\n", "trace", "need a BytesMap"),
        arguments(
            "10.0.0.1\n2001:db8::1\n10.0.0.2\n",
            null,
            "line 2: \"2001:db8::1\" is not an IPv4 address"),
        arguments("5\n10.20.30.140\n", null, "is an IPv4 address, in a column of other numbers"),
        arguments("00f067aa0ba902b7\n4.51209E+15\n", null, "is not a hexadecimal id"));
  }
}
