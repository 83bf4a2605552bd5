package io.tabhash.offheap;

import static io.tabhash.offheap.TableType.SEEDED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tabhash.Simd;
import io.tabhash.TableConfig;
import io.tabhash.random.TabulationRandom;
import io.tabhash.sketch.BottomKSketch;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("once")
@Tag(TableType.TABULATED)
class JvmFlagsTest {
  private static final String FOUND_ALL = "found " + 100 * TableType.values().length;

  @Test
  void whereNoRouteIsOpenEveryConstructorNamesTheFlag() {
    int release = Runtime.version().feature();
    assumeTrue(release < 22 || release >= 24, "JDK 22 and 23 cannot deny native access to all");
    String[] closed =
        release >= 24
            ? new String[] {"--sun-misc-unsafe-memory-access=deny", "--illegal-native-access=deny"}
            : new String[] {"--limit-modules=java.base"};
    assertThat(Fork.runWithOnly(Constructors.class, List.of(closed)))
        .hasSize(2 * TableType.values().length)
        .allSatisfy(
            line ->
                assertThat(line)
                    .startsWith("java.lang.IllegalStateException")
                    .contains("sun.misc.Unsafe", release >= 24 ? Fork.NATIVE : "needs JDK 22")
                    .endsWith("--add-opens java.base/jdk.internal.misc=ALL-UNNAMED"));
    assertThat(Fork.run(Paths.class, closed)).endsWith(FOUND_ALL);
  }

  @ParameterizedTest
  @CsvSource({
    "-XX:TieredStopAtLevel=1, the C2 compiler is off",
    "-Xint, the C2 compiler is off",
    "-XX:+NeverActAsServerClassMachine, the C2 compiler is off",
    "-XX:-DoEscapeAnalysis, escape analysis is off",
    "-XX:-EnableVectorSupport, -XX:-EnableVectorSupport is set",
    "-XX:-Inline, -XX:-Inline is set",
    "-Dos.arch=ppc64le, not known to compile wide vectors on ppc64le",
    "-XX:MaxVectorSize=8, 64 bits",
    "-Dtabhash.simd=false, -Dtabhash.simd=false"
  })
  @Tag("slow")
  void whereVectorsWouldBeEmulatedTheScalarPathRunsAndSaysWhy(String flag, String reason) {
    List<String> lines =
        Fork.runWithOnly(
            Paths.class,
            List.of(Fork.OPENS, Fork.VECTORS, "-XX:+UnlockExperimentalVMOptions", flag));
    assertThat(lines.get(0)).startsWith("false scalar: ").contains(reason);
    assertThat(lines.get(1)).isEqualTo(FOUND_ALL);
  }

  @Test
  @Tag("slow")
  void vectorsOf128BitsNeedJdk21() {
    assertThat(Fork.run(Paths.class, Fork.VECTORS, "-XX:MaxVectorSize=16"))
        .containsExactly(
            Runtime.version().feature() >= 21
                ? "true SIMD, 128-bit vectors"
                : "false scalar: this processor's vectors have 128 bits, which need JDK 21",
            FOUND_ALL);
  }

  @Test
  void theJdksOwnAssertionsHold() {
    assertThat(Fork.run(Paths.class, Fork.VECTORS, Fork.AT_ONCE, "-esa")).endsWith(FOUND_ALL);
  }

  @Test
  void theBaseModuleIsEnough() {
    assertThat(Fork.run(Paths.class, "--limit-modules=java.base"))
        .containsExactly(
            "false scalar: start the JVM with --add-modules jdk.incubator.vector", FOUND_ALL);
  }

  @Test
  @EnabledForJreRange(max = JRE.JAVA_23)
  void underASecurityManagerAllRunsScalarAndTablesNeedTheForeignRoute() {
    List<String> lines = Fork.run(Sandboxed.class, Fork.VECTORS, "-Djava.security.manager");

    assertThat(lines.get(0)).startsWith("scalar: a security manager forbids");
    assertThat(lines.get(1)).isEqualTo("false, about 1024 keys");
    if (Runtime.version().feature() >= 22) {
      assertThat(lines).endsWith("{1=2}");
    } else {
      assertThat(lines.get(2)).contains("cannot reach native memory", "access denied");
    }
  }

  static final class Sandboxed {
    private Sandboxed() {}

    public static void main(String[] args) {
      System.out.println(Simd.describe());
      long[] keys = new long[1024];
      var sketch = new BottomKSketch(keys.length, 1);
      TabulationRandom random = TabulationRandom.of(1);
      for (int round = 0; round < 1 << 16; round++) { // enough to ask for a warm-up thread
        random.fill(keys);
      }
      sketch.addAll(keys);
      System.out.println(Simd.isEnabled() + ", about " + (long) sketch.estimateCount() + " keys");
      try (var map = new LongLongLinearMap()) {
        map.put(1, 2);
        System.out.println(map);
      } catch (IllegalStateException e) {
        System.out.println(e);
      }
    }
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
