package io.tabhash.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The JVMs and processors that a build cannot fork. */
@Tag("once")
class JitTest {
  @ParameterizedTest
  @CsvSource({
    "17, amd64, false,",
    "25, x86_64, false,",
    "17, amd64, true, the Graal compiler emulates vectors before JDK 25",
    "24, aarch64, true, the Graal compiler emulates vectors before JDK 25",
    "25, amd64, true,",
    "17, aarch64, false, 'on ARM, vectors need JDK 21'",
    "21, aarch64, false,",
    "25, riscv64, false, the JIT is not known to compile wide vectors on riscv64"
  })
  void namesWhatWouldEmulateVectors(int release, String arch, String graal, String obstacle) {
    Map<String, String> options = new HashMap<>(Jit.ofThisJvm().options());
    options.put("UseJVMCICompiler", graal);

    assertThat(new Jit(release, arch, options).obstacle()).isEqualTo(obstacle);
  }

  @Test
  void aJvmWithoutHotSpotsOptionsIsNotTrusted() {
    assertThat(new Jit(25, "amd64", Map.of()).obstacle()).contains("does not say");
  }
}
