package io.tabhash.offheap;

import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.OffHeapTable;
import io.tabhash.Simd;
import io.tabhash.user.Tour;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Adding the dependency is enough, beside whichever Agrona the application has. */
@Tag("once")
@Tag(TableType.TABULATED)
@Tag("slow")
class StartTest {
  private static final String OURS = Fork.pathOf(OffHeapTable.class, OffHeap.class);
  private static final String AGRONA = Fork.pathOf(DirectBuffer.class);
  private static final String PROGRAM = Fork.pathOf(Tour.class);
  private static final String WRAP = "-Dwrap=true";
  private static final String DENY = "--sun-misc-unsafe-memory-access=deny";

  private static String path(String... parts) {
    return String.join(File.pathSeparator, parts);
  }

  private static List<String> tour(String classPath, String... flags) {
    return Fork.output(classPath, Tour.class, List.of(flags)).stream()
        .filter(line -> !line.startsWith("Picked up"))
        .toList();
  }

  @Test
  void theClassPathNeedsNoFlagAndOnlyALaterJdkWarns() {
    List<String> lines = tour(path(AGRONA, OURS, PROGRAM));

    assertThat(lines).endsWith("toured, SIMD false, null");
    assertThat(lines.subList(0, lines.size() - 1))
        .allMatch(line -> line.matches("WARNING: .*(sun.misc.Unsafe|Please consider).*"))
        .matches(warnings -> warnings.isEmpty() == Runtime.version().feature() < 24);
  }

  @Test
  void norDoesTheModulePath() {
    assertThat(tour(PROGRAM, "-p", path(AGRONA, OURS), "--add-modules=io.tabhash.offheap"))
        .endsWith("toured, SIMD false, io.tabhash.offheap");
  }

  @Test
  void theFlagSparesTheWarningAndOpensAgronasBuffers() {
    assertThat(tour(path(AGRONA, OURS, PROGRAM), Fork.OPENS, WRAP))
        .containsExactly("toured, SIMD false, null");
  }

  @Test
  void simdNeedsOnlyItsOwnFlag() {
    String[] flags =
        Stream.concat(
                Fork.samePath(),
                Stream.of("-p", path(AGRONA, OURS), "--add-modules=io.tabhash.offheap"))
            .toArray(String[]::new);
    assertThat(tour(PROGRAM, flags))
        .endsWith("toured, SIMD " + Simd.isEnabled() + ", io.tabhash.offheap");
  }

  @Test
  @EnabledForJreRange(minVersion = 23)
  void whereUnsafeIsDeniedTheForeignRouteDrawsOnlyTheJdksWarning() {
    List<String> lines = tour(path(AGRONA, OURS, PROGRAM), DENY);

    assertThat(lines).endsWith("toured, SIMD false, null");
    assertThat(lines.subList(0, lines.size() - 1))
        .anyMatch(line -> line.contains(Fork.NATIVE))
        .allMatch(
            line -> line.isEmpty() || line.matches("WARNING: .*([rR]estricted|called|native).*"));
  }

  @Test
  @EnabledForJreRange(minVersion = 23)
  void withNativeAccessItIsSilentOnBothPathsAndHasSimd() {
    assertThat(tour(path(AGRONA, OURS, PROGRAM), DENY, Fork.NATIVE))
        .containsExactly("toured, SIMD false, null");
    String[] flags =
        Stream.concat(
                Fork.samePath(),
                Stream.of(
                    DENY,
                    "--enable-native-access=io.tabhash.offheap",
                    "--module-path=" + path(AGRONA, OURS),
                    "--add-modules=io.tabhash.offheap"))
            .toArray(String[]::new);
    assertThat(tour(PROGRAM, flags))
        .filteredOn(line -> !line.contains("incubator"))
        .containsExactly("toured, SIMD " + Simd.isEnabled() + ", io.tabhash.offheap");
  }

  @Test
  @EnabledForJreRange(minVersion = 22)
  void nativeAccessForAnotherModuleLeavesASilentRouteSilent() {
    assertThat(tour(path(AGRONA, OURS, PROGRAM), Fork.OPENS, "--enable-native-access=java.sql"))
        .containsExactly("toured, SIMD false, null");
  }

  /** The build copies these jars. Agrona 1 needs no flag for its buffers, and Agrona 2 does. */
  @ParameterizedTest
  @CsvSource({
    "1.21.0, false, " + WRAP,
    "1.23.1, false, " + Fork.OPENS,
    "1.23.1, true, " + WRAP,
    "1.23.1, true, " + Fork.OPENS,
    "2.0.1, false, " + Fork.OPENS,
    "2.0.1, true, " + Fork.VECTORS
  })
  void anOlderAgronaMayComeFirst(String version, boolean both, String flag) {
    Path older = Path.of("target", "older", "agrona-" + version + ".jar");
    assertThat(older).exists();

    String jars = both ? path(older.toString(), AGRONA) : older.toString();
    assertThat(tour(path(jars, OURS, PROGRAM), flag)).last().asString().startsWith("toured");
  }
}
