package io.tabhash.offheap;

import static io.tabhash.offheap.TableType.SEEDED;
import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.Simd;
import io.tabhash.TableConfig;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("once")
class JvmFlagsTest {
  @Test
  void withoutAddOpensEveryConstructorNamesTheFlag() {
    assertThat(Fork.runWithOnly(Constructors.class, List.of(Fork.VECTORS)))
        .hasSize(2 * TableType.values().length)
        .allSatisfy(
            line ->
                assertThat(line)
                    .startsWith("java.lang.IllegalStateException")
                    .endsWith("--add-opens java.base/jdk.internal.misc=ALL-UNNAMED"));
  }

  @ParameterizedTest
  @CsvSource({
    "-XX:TieredStopAtLevel=1, the C2 compiler is off",
    "-Xint, the C2 compiler is off",
    "-XX:-DoEscapeAnalysis, escape analysis is off",
    "-XX:MaxVectorSize=16, 128 bits",
    "-Dtabhash.simd=false, -Dtabhash.simd=false"
  })
  void whereVectorsWouldBeEmulatedTheScalarPathRunsAndSaysWhy(String flag, String reason) {
    List<String> lines = Fork.run(Paths.class, Fork.VECTORS, flag);
    assertThat(lines.get(0)).startsWith("false scalar: ").contains(reason);
    assertThat(lines.get(1)).isEqualTo("found 1200");
  }

  @Test
  void theJdksOwnAssertionsHold() {
    assertThat(Fork.run(Paths.class, Fork.VECTORS, "-esa")).endsWith("found 1200");
  }

  @Test
  void theBaseModuleIsEnough() {
    assertThat(Fork.run(Paths.class, "--limit-modules=java.base"))
        .containsExactly(
            "false scalar: start the JVM with --add-modules jdk.incubator.vector", "found 1200");
  }

  static final class Constructors {
    private Constructors() {}

    public static void main(String[] args) {
      for (TableConfig config : List.of(TableConfig.defaults(), SEEDED)) {
        for (TableType type : TableType.values()) {
          try (Subject subject = type.create(config)) {
            System.out.println("made " + subject.type);
          } catch (RuntimeException e) {
            System.out.println(e);
          }
        }
      }
    }
  }

  static final class Paths {
    private Paths() {}

    public static void main(String[] args) {
      System.out.println(Simd.isEnabled() + " " + Simd.describe());
      int found = 0;
      for (TableType type : TableType.values()) {
        try (Subject subject = type.filledWith(type.randomKeys(100))) {
          found += subject.countPresent(type.randomKeys(200));
        }
      }
      System.out.println("found " + found);
    }
  }
}
