package io.tabhash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("once")
class TableConfigTest {
  private static final TableConfig DEFAULTS = TableConfig.defaults();

  @ParameterizedTest
  @ValueSource(doubles = {0, -0.0, -0.5, 0.9500001, 0.99, 1, Double.NaN, Double.POSITIVE_INFINITY})
  void aLoadFactorOutOfRangeIsRefusedWithTheRange(double factor) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DEFAULTS.loadFactor(factor))
        .withMessageContainingAll("loadFactor", "above 0", "at most 0.95", "is " + factor);
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, Integer.MIN_VALUE})
  void aNegativeSizeIsRefusedWithTheRange(int size) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DEFAULTS.expectedSize(size))
        .withMessageContainingAll("expectedSize", "from 0 to 2147483647", "is " + size);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DEFAULTS.maxSize(size))
        .withMessageContainingAll("maxSize", "from 0 to 2147483647", "is " + size);
  }

  @Test
  void settersReturnCopiesAndKeepTheOtherSettings() {
    TableConfig all = DEFAULTS.expectedSize(0).loadFactor(0.95).maxSize(7).seed(0).missingValue(-1);

    assertThat(all.expectedSize()).isZero();
    assertThat(all.loadFactor()).hasValue(0.95);
    assertThat(all.maxSize()).isEqualTo(7);
    assertThat(all.seed()).hasValue(0);
    assertThat(all.missingValue()).hasValue(-1);
    assertThat(DEFAULTS.missingValue(-1).seed(0).maxSize(7).loadFactor(0.95).expectedSize(0))
        .isEqualTo(all)
        .hasSameHashCodeAs(all);

    assertThat(DEFAULTS.loadFactor()).isEmpty();
    assertThat(DEFAULTS.maxSize()).isEqualTo(Integer.MAX_VALUE);
    assertThat(DEFAULTS.seed()).isEmpty();
    assertThat(DEFAULTS.missingValue()).isEmpty();
  }

  @Test
  void theHashIsTabulationUnlessChosenAndOutlastsOtherSetters() {
    TableConfig adaptive = DEFAULTS.hashing(Hashing.ADAPTIVE);

    assertThat(DEFAULTS.hashing()).isEqualTo(Hashing.TABULATION);
    assertThat(
            adaptive.expectedSize(0).loadFactor(0.5).maxSize(7).seed(0).missingValue(1).hashing())
        .isEqualTo(Hashing.ADAPTIVE);
    assertThat(adaptive.toString()).contains("hashing=ADAPTIVE");
    assertThatNullPointerException()
        .isThrownBy(() -> DEFAULTS.hashing(null))
        .withMessage("hashing");
  }

  @Test
  void theMissingDoubleOutlastsOtherSettersAndCountsBitForBit() {
    TableConfig nan = DEFAULTS.missingDouble(Double.NaN);
    TableConfig more = nan.expectedSize(0).loadFactor(0.5).maxSize(7).seed(0).missingValue(1);

    assertThat(DEFAULTS.missingDouble()).isEmpty();
    assertThat(more.hashing(Hashing.ADAPTIVE).missingDouble().orElseThrow()).isNaN();
    assertThat(nan)
        .isEqualTo(DEFAULTS.missingDouble(Double.NaN))
        .asString()
        .contains("missingDouble=NaN");
    assertThat(DEFAULTS.missingDouble(0.0)).isNotEqualTo(DEFAULTS.missingDouble(-0.0));
  }

  @Test
  void everySettingCountsForEquality() {
    assertThat(
            List.of(
                DEFAULTS.expectedSize(1),
                DEFAULTS.loadFactor(0.75),
                DEFAULTS.maxSize(1),
                DEFAULTS.seed(0),
                DEFAULTS.missingValue(0),
                DEFAULTS.missingDouble(0),
                DEFAULTS.hashing(Hashing.ADAPTIVE)))
        .allSatisfy(changed -> assertThat(changed).isNotEqualTo(DEFAULTS));
  }

  @Test
  void toStringKeepsTheSeedOutOfLogs() {
    assertThat(DEFAULTS.seed(987_654_321).missingValue(-1).toString())
        .contains("seeded", "missingValue=-1")
        .doesNotContain("987654321");
  }
}
