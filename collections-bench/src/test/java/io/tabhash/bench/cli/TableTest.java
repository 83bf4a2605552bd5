package io.tabhash.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TableTest {
  private final Table table =
      new Table("name", "ns").add("=1+2", Table.round(-1.25, 1)).add("a,\"b\"", null);

  @Test
  void alignsNumbersToTheRight() {
    assertThat(table.render(Format.TABLE)).isEqualTo("name     ns\n=1+2   -1.3\na,\"b\"\n");
  }

  @Test
  void csvDefusesFormulasButNotNumbers() {
    assertThat(table.render(Format.CSV)).isEqualTo("name,ns\n'=1+2,-1.3\n\"a,\"\"b\"\"\",\n");
  }

  @Test
  void jsonKeepsTypes() {
    assertThat(table.render(Format.JSON))
        .isEqualToIgnoringWhitespace(
            "[{\"name\":\"=1+2\",\"ns\":-1.3},{\"name\":\"a,\\\"b\\\"\",\"ns\":null}]");
  }
}
