package io.tabhash.bench.keys;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.tabhash.bench.cli.InputException;
import java.nio.ByteBuffer;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Key files that are no plain CSV: spaces, colons, comments, shells' tables and JSON Lines. */
@Tag("slow")
class TableFormsTest extends KeyFileFixture {
  private static final int TABLES = Integer.getInteger("tabhash.test.steps", 2000);

  @ParameterizedTest
  @ValueSource(
      strings = {
        // spaces and colons
        "from id\n827 819\n100 5\n",
        "Edges of 1 May 2015\n\nfrom id\n827 819\n100 5\n",
        "from id remark\n1 819 late again\n2 5 ok\n",
        "name id\nann 819\n\"bob b\" 5\n",
        "from id\n827\t819\n100 5\n",
        "user::id::title\n7::819::Hello, \"World\"\n8::5::\"A\" b|c\n",
        // aligned
        "  from   id\n   827  819\n     1    5\n",
        "city      id   note\nNew York  819\n          5    late again\n",
        "created at           id\n2015-05-01 12:00:00  819\n2015-05-01 12:00:01  5\n",
        "  volume   id\n   1,234  819\n  12,345    5\n",
        "name\t\tid\nmuch longer\t819\nann\t\t5\n",
        "    id\n0  819\n1    5\n\n[2 rows x 1 columns]",
        // comments
        "# made today\n# from\tid\n827\t819\n# 1\t2\n100\t5\n% the end, \"or so\n",
        "% sym unweighted\n% 2 3 3\n% from id\n827 819\n  % 1 2\n100 5\n",
        "# Nodes: 4 Edges: 2\n# from id\n827\t819\n100\t5\n",
        "#from,id\n827,819\n#1,2\n100,5\n",
        "# a, \"b\nfrom,id\n# c\n827,819\n100,5\n",
        "#fields\tfrom\tid\n#types\tcount\tcount\n827\t819\n100\t5\n#close\t2015\n",
        "#,id\n1,819\n2,5\n",
        "# of items,id,note\n1,819,\n2,5,\n",
        "order,id\n#1001,819\n#1002,5\n",
        "tag,id,note\njava,819,x\n# a remark, with commas, two\n#go,5,\"a\n# b\"\n",
        "note,id\n\"a\n# b\",819\n\"c\n% d\",5\n",
        "Top 5 tags\ntag\tid\n#go\t819\n#java\t5\n",
        "share,id\n#N/A,819\n0.5,5\n",
        // database shells
        " name | id  \n------+-----\n a, b | 819\n \"c   |   5\n d    |\n(3 rows)\n\nTime: 0.3 ms\n",
        "name|id\na|819\nb|5\n(2 rows)\n",
        """
        mysql> select 1;
        +---+------+
        | n | id   |
        +---+------+
        | a |  819 |
        | b | NULL |
        | c |    5 |
        +---+------+
        3 rows in set (0.00 sec)
        """,
        "name    id \n------  ---\na, b c  819\n        5  \n",
        "NAME     ID\n---- ------\na b     819\n\nNAME     ID\n---- ------\nc         5\n\n2 rows selected.\n",
        "tag  id \n---- ---\n     819\n#a b   5\n",
        "name,id\n----,--\na,819\nb,5\n\n(2 rows affected)\n",
        """
        ┌─────────┬───────┐
        │  name   │  id   │
        │ varchar │ int64 │
        ├─────────┼───────┤
        │ a       │   819 │
        │ b       │     5 │
        ├─────────┴───────┤
        │ 2 rows 2 columns│
        └─────────────────┘
        """,
        "┌─name─┬──id─┐\n│ a    │ 819 │\n│ b    │   5 │\n└──────┴─────┘\n",
        "| name | id |\n|:-----|---:|\n| a | 819 |\n| b | 5 |\n",
        // JSON Lines
        "{\"text\": \"a,b\", \"id\": 819}\n{\"id\": 5, \"text\": \"#\"}\n",
        "# dump\n{\"user\":{\"id\":1},\"ID\":\"819\"}\n\n{\"ID\":null}\n{}\n{\"ID\":5.000,\"more\":[1]}",
        "Orders of 2015\n{\"a\":1,\"id\":\"0x333\"}\r\n{\"a\":NaN,\"id\":5,}\r\n",
      })
  void readsTheSecondColumnByNameAndByNumber(String text) {
    assertThat(read(text, "id")).containsExactly(819, 5);
    assertThat(read(text, "2")).containsExactly(819, 5);
  }

  static Stream<Arguments> readings() {
    return Stream.of(
        arguments("1 234\n2 345\n", "1", new long[] {1, 2}),
        arguments("1 234\n2 345\n", "2", new long[] {234, 345}),
        arguments("30 1412\n0 1\n", "2", new long[] {1412, 1}),
        arguments("# made today\n# from\tto\n1\t2\n3\t4\n", "from", new long[] {1, 3}),
        arguments("Top users\nann   5   7\nbob   6   8\n", "2", new long[] {5, 6}),
        arguments("Edges\n 827  819\n   1    5\n", "2", new long[] {819, 5}),
        arguments("Report\n--- ---\nid,b\n12345,6\n", "id", new long[] {12345}),
        arguments("7::1193::5\n", "2", new long[] {1193}),
        arguments(
            "{\"id\": 9007199254740993, \"text\": \"a,b\"}\n", "id", new long[] {(1L << 53) + 1}),
        arguments("{\"id\": 18446744073709551615, \"text\": \"a\"}\n", null, new long[] {-1}),
        arguments("id\n1 234\n2 345\n", null, new long[] {1234, 2345}),
        arguments("order id\n1 234\n2 345\n", "order id", new long[] {1234, 2345}),
        arguments("89\n1 234\n1 234 567\n", "1", new long[] {89, 1234, 1_234_567}),
        arguments("1\u202f234\n2\u202f345\n", null, new long[] {1234, 2345}),
        arguments("\"1 234\"\n\"2 345\"\n", null, new long[] {1234, 2345}),
        arguments("1 234;x\n2 345;y\n", "1", new long[] {1234, 2345}),
        arguments("1 2 3\n4\n5 6\n", "2", new long[] {2, 6}),
        arguments("5 apples, red\n6 pears, green\n", null, new long[] {5, 6}),
        arguments("12 Main Street,5\n3 Elm Road,6\n", "2", new long[] {5, 6}),
        arguments("fe80::1,5\nfe80::2,6\n", "2", new long[] {5, 6}),
        arguments("{\"a\":1}\t5\n{\"a\":2}\t6\n", "2", new long[] {5, 6}),
        arguments("#id,b\n5,x\n6,\n7,\n", "id", new long[] {5, 6, 7}),
        arguments("#,id\n\"a\nb\",5\n", "id", new long[] {5}),
        arguments("#id,b\n5,x\n", "#id", new long[] {5}),
        arguments("# id\n5\n#6\n7\n", "id", new long[] {5, 7}),
        arguments(" id \n----\n  5\n  6\n(2 rows)\n", null, new long[] {5, 6}),
        arguments("+----+\n| id |\n+----+\n|  5 |\n+----+\n1 row in set\n", "1", new long[] {5}),
        arguments("%%MatrixMarket matrix\n% a\n9 9 2\n2 1 7\n3 1 8\n", "1", new long[] {2, 3}),
        arguments("a,b\n1,2\na,b\n3,4\n", "a", new long[] {1, 3}),
        arguments("55\0\0\0\0\n6\0\0\0\0\n\u001a", null, new long[] {55, 6}));
  }

  @ParameterizedTest
  @MethodSource("readings")
  void theOptionsAndTheFileDecide(String text, String column, long[] keys) {
    assertThat(read(text, column)).isEqualTo(keys);
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        arguments("1 234\n2 345\n", null, "may separate columns or thousands"),
        arguments("827 819\n", null, "as in \"827 819\""),
        arguments("# edges\n827 819\n", null, "columns or thousands"),
        arguments("from to\n827 819\n", null, "columns or thousands"),
        arguments("4\n827 819\n827 820\n828 100\n829 100\n", null, "columns or thousands"),
        arguments("30 1412\n0 1\n", null, "choose one with --column"),
        arguments("name id\nann 5\nbob b 6\ncy 7\n", "id", "line 3 has more or fewer words"),
        arguments("a b c\n1 2 3\n4 5\n6 7 8\n", "b", "line 3 has more or fewer words"),
        arguments("a b\n1 2\n3 4 5\n6 7\n8 9\n", "b", "line 3 has 3 cells"),
        arguments("order id price\n1 2\n3 4\n", "id", "no column \"id\""),
        arguments("# by id\n# id to\n1 2\n", "id", "lines 1 and 2 could each be the header"),
        arguments("# from to\n1 2\n", "id", "its columns may be 1 \"from\", 2 \"to\""),
        arguments("5\n#N/A\n", null, "line 2: \"#N/A\" is not a number"),
        arguments("# nothing\n% here\n", null, "only comments"),
        arguments("{\"a\":1,\"b\":2}\n", null, "choose one with --column"),
        arguments("{\"user\":{\"id\":1}}\n", "id", "no column \"id\". Its columns are 1 \"user\""),
        arguments("{\"id\":1}\n{\"id\":[2]}\n", "id", "line 2: \"[...]\" is not a number"),
        arguments("{\"id\":1.234}\n", "id", "is not a whole number"),
        arguments("{\"id\":1}\n{\"id\":2\n", "id", "line 2 is not valid JSON"),
        arguments("{\"id\":1,\"id\":2}\n", "id", "Duplicate"),
        arguments("{\"id\":1}{\"id\":2}\n", "id", "line 1 has more than one JSON value"),
        arguments("{\"id\":1}\n7\n", "id", "line 2 is not a JSON object"),
        arguments("[\n{\"id\":1}\n]\n", "id", "not one object to a line"));
  }

  @Test
  void saysWhatItAssumes() {
    read("# a\n# from to\n827 819\n", "from");
    read("827 819\n", "1");
    read("tag,id\n#go,5\njava,6\n", "id");
    read("5\n827 819\n6\n", null);
    assertThat(notes)
        .containsExactly(
            "input: took the comment on line 2 as the header",
            "input: skipped 2 comment lines",
            "input: reading the spaces in \"827 819\" as between columns",
            "input: read line 2 and any like it as data, and not as comments",
            "input: line 2: reading \"827 819\" as one number, and not as columns");
  }

  @Test
  void refusesBinaryFiles() {
    var noise = new byte[4096];
    var random = new Random(1);
    ByteBuffer longs = ByteBuffer.allocate(800);
    for (long key = 1; longs.hasRemaining(); key += 997) {
      longs.putLong(key);
    }
    for (int i = 0; i < 20; i++) {
      random.nextBytes(noise);
      assertThatThrownBy(() -> read(noise, null)).hasMessageContaining("not text");
    }
    assertThatThrownBy(() -> read(longs.array(), "1")).hasMessageContaining("not text");
    assertThatThrownBy(() -> read(new byte[100], null)).hasMessageContaining("not text");
  }

  @Test
  void readsPastALongPreambleAndRowsThatOutgrowTheirColumns() {
    var text = new StringBuilder("# a licence, at some length\n".repeat(10_000));
    text.append("city        id\nNew York     0\n");
    for (int id = 1; id < 20_000; id++) {
      text.append("%-8s %5d\n".formatted(id < 19_000 ? "Rome" : "Wolverhampton", id));
    }
    long[] keys = read(text.toString().getBytes(UTF_8), "id", 20_000);
    assertThat(keys).hasSize(20_000).isSorted().doesNotHaveDuplicates();
  }

  /** Whatever form a table is written in, a column is read rightly or refused, never misread. */
  @Test
  void generatedTablesAreNeverMisread() {
    var random = new Random(18);
    int refused = 0;
    for (int i = 0; i < TABLES; i++) {
      var table = new GeneratedTable(random);
      try {
        assertThat(read(table.text, table.column)).as(table.toString()).isEqualTo(table.keys);
      } catch (InputException e) {
        assertThat(e).as(table.toString()).hasMessageContaining("columns or thousands");
        refused++;
      }
    }
    assertThat(refused).isLessThan(TABLES / 100);
  }
}
