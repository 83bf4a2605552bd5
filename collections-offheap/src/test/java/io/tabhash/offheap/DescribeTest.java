package io.tabhash.offheap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@Tag("once")
@Tag(TableType.TABULATED)
@EnabledOnOs(OS.LINUX)
class DescribeTest {
  private static String describe(String... flags) {
    List<String> lines =
        Fork.runWithOnly(Printer.class, List.of(flags)).stream()
            .filter(line -> !line.isEmpty())
            .toList();
    assertThat(lines).hasSize(1);
    return lines.get(0);
  }

  /** Each run of the tests must be on the route that it is meant to test. */
  @Test
  void namesThisJvmsRoute() {
    boolean foreign = "false".equals(System.getProperty("tabhash.unsafe"));
    assertThat(OffHeap.describe())
        .matches(line -> line.startsWith("route: java.lang.foreign") == foreign);
  }

  @Test
  void namesTheRouteAndWhatKeepsItFromMmap() {
    String lack = Runtime.version().feature() >= 22 ? Fork.NATIVE : "JDK 22";
    assertThat(describe(Fork.OPENS))
        .isEqualTo(
            "route: Agrona (jdk.internal.misc is open to it); allocator: malloc (mmap needs %s)",
            lack);
    assertThat(describe())
        .startsWith("route: sun.misc.Unsafe (jdk.internal.misc is not open to Agrona)");
  }

  @Test
  @EnabledForJreRange(maxVersion = 21)
  void saysWhyThereIsNoRoute() {
    assertThat(describe(Fork.NO_UNSAFE))
        .isEqualTo("route: none (-Dtabhash.unsafe=false is set; java.lang.foreign needs JDK 22)");
  }

  @Test
  @EnabledForJreRange(minVersion = 22)
  void followsTheFlagsOfNativeAccess() {
    assertThat(describe(Fork.OPENS, Fork.NATIVE))
        .startsWith("route: Agrona")
        .contains("allocator: mmap from 1 MiB up", "huge pages");
    assertThat(describe(Fork.NO_UNSAFE, Fork.NATIVE, "-Dtabhash.hugePages=false"))
        .startsWith("route: java.lang.foreign (-Dtabhash.unsafe=false is set)")
        .contains("no huge pages, since -Dtabhash.hugePages=false");
    assertThat(describe(Fork.OPENS, Fork.NATIVE, "-Dos.name=FreeBSD"))
        .endsWith("allocator: malloc (mmap is used only on Linux for x86-64 and AArch64)");
  }

  static final class Printer {
    private Printer() {}

    public static void main(String[] args) {
      System.out.println(OffHeap.describe());
    }
  }
}
