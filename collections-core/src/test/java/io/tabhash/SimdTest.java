package io.tabhash;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SimdTest {
  /** Fails, rather than skips, so that a run meant for SIMD cannot quietly test scalar code. */
  @Test
  void thePathIsTheOneThatThisRunAskedFor() {
    boolean expected = Boolean.getBoolean("tabhash.test.simd");
    assertThat(Simd.isEnabled()).as(Simd.describe()).isEqualTo(expected);
    assertThat(Simd.describe())
        .matches(
            expected ? "SIMD, \\d+-bit vectors" : "scalar: .*--add-modules jdk.incubator.vector");
  }
}
