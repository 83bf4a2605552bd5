package io.tabhash.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CountTest {
  @ParameterizedTest
  @CsvSource({"1,1", "16_000,16000", "5k,5000", "1.15M,1150000", "2^20,1048576"})
  void reads(String text, int count) {
    assertThat(new Count().convert(text)).isEqualTo(count);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-1", "1.5", "many", "2^40", "99999999999999999999"})
  void refuses(String text) {
    assertThatThrownBy(() -> new Count().convert(text)).hasMessageContaining("is not a count");
  }
}
