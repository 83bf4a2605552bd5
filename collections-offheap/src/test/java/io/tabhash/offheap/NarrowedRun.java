package io.tabhash.offheap;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.launcher.PostDiscoveryFilter;

/**
 * Empties the run that is narrowed to AVX2 where the processor has nothing wider, since the run at
 * full width was then the very same. JUnit finds it as a service.
 */
public final class NarrowedRun implements PostDiscoveryFilter {
  private final boolean repeats = Boolean.getBoolean("tabhash.test.narrowed") && !mayHaveAvx512();

  private static boolean mayHaveAvx512() {
    try {
      return Files.readString(Path.of("/proc/cpuinfo")).contains("avx512f");
    } catch (IOException notLinux) {
      return true;
    }
  }

  @Override
  public FilterResult apply(TestDescriptor test) {
    return FilterResult.includedIf(!repeats);
  }
}
