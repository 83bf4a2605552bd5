package io.tabhash.internal;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Knows which compilers turn our vector code into vector instructions. The Vector API itself runs
 * anywhere, and reports the processor's width even where every call is emulated.
 *
 * @param release the JDK's feature release
 * @param arch the value of {@code os.arch}
 * @param options those of HotSpot's options that matter; a locked or absent one is left out
 */
record Jit(int release, String arch, Map<String, String> options) {
  private static final int GRAAL_FROM = 25;

  /** JDK 17 emulates a search with either of ARM's kinds of vector, NEON's and SVE's. */
  private static final int ARM_FROM = 21;

  /** Each is on by default. Without it, a search allocates 200 bytes or more. */
  private static final List<String> SWITCHES =
      List.of("EnableVectorSupport", "EnableVectorReboxing", "Inline", "InlineNatives");

  private static final List<String> MODES =
      List.of(
          "UseCompiler",
          "TieredCompilation",
          "TieredStopAtLevel",
          "CompilationMode",
          "DoEscapeAnalysis",
          "UseJVMCICompiler");

  /** Call this only where the module jdk.management is present. */
  static Jit ofThisJvm() {
    var vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    Map<String, String> options = new HashMap<>();
    for (List<String> names : List.of(MODES, SWITCHES)) {
      for (String name : names) {
        try {
          options.put(name, vm.getVMOption(name).getValue());
        } catch (IllegalArgumentException lockedOrAbsent) {
          // Then nobody has set it.
        }
      }
    }
    if (System.getProperty("java.vm.info", "").contains("emulated-client")) {
      options.put("CompilationMode", "quick-only"); // HotSpot picks it, and leaves the option unset
    }
    return new Jit(Runtime.version().feature(), System.getProperty("os.arch"), options);
  }

  /** {@return why vectors would be emulated, or null} */
  @Nullable String obstacle() {
    if (!options.containsKey("DoEscapeAnalysis")) {
      return "this JVM does not say whether it has the C2 compiler";
    }
    boolean stopsEarly = is("TieredCompilation", "true") && !is("TieredStopAtLevel", "4");
    if (!is("UseCompiler", "true") || stopsEarly || is("CompilationMode", "quick-only")) {
      return "the C2 compiler is off";
    }
    if (is("UseJVMCICompiler", "true") && release < GRAAL_FROM) {
      return "the Graal compiler emulates vectors before JDK " + GRAAL_FROM;
    }
    if (is("DoEscapeAnalysis", "false")) {
      return "escape analysis is off";
    }
    for (String name : SWITCHES) {
      if (is(name, "false")) {
        return "-XX:-" + name + " is set";
      }
    }
    return processorObstacle();
  }

  private @Nullable String processorObstacle() {
    return switch (arch) {
      case "amd64", "x86_64" -> null;
      case "aarch64" -> release < ARM_FROM ? "on ARM, vectors need JDK " + ARM_FROM : null;
      default -> "the JIT is not known to compile wide vectors on " + arch;
    };
  }

  private boolean is(String option, String value) {
    return value.equals(options.get(option));
  }
}
