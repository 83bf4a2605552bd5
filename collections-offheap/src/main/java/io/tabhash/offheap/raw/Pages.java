package io.tabhash.offheap.raw;

import io.tabhash.internal.Settings;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Mappings of anonymous memory, straight from Linux. A new one is zero, and has no pages yet.
 *
 * <p>A fault that brings a huge page can take milliseconds, while the kernel compacts memory. So a
 * mapping is not marked for huge pages as a whole, but range by range, by whoever {@linkplain
 * #populate populates} enough of it at once.
 */
public final class Pages {
  /** The size of a huge page. */
  public static final long HUGE = 2 << 20;

  /** A multiple of every processor's page size. Ranges are rounded to it. */
  public static final long GRAIN = 64 << 10;

  private static final int READ_WRITE = 3;
  private static final int PRIVATE_ANONYMOUS = 0x22;
  private static final int MREMAP_MAYMOVE = 1;
  private static final int MADV_DONTNEED = 4;
  private static final int MADV_HUGEPAGE = 14;
  private static final int MADV_NOHUGEPAGE = 15;
  private static final int MADV_POPULATE_WRITE = 23;
  private static final long FAILED = -1;

  private static final @Nullable String OBSTACLE = findObstacle();

  /** Whether the calls on mappings may be used. */
  public static final boolean ENABLED = OBSTACLE == null;

  private Pages() {}

  private static final class Functions {
    static final Object MMAP = LibC.function("mmap");
    static final Object MREMAP = LibC.function("mremap");
    static final Object MUNMAP = LibC.function("munmap");
    static final Object MADVISE = LibC.function("madvise");
  }

  /** Has this class initialised, which takes too long to be left to a write. */
  static void link() {}

  private static @Nullable String findObstacle() {
    try {
      if (!"Linux".equals(System.getProperty("os.name"))
          || !System.getProperty("os.arch").matches("amd64|x86_64|aarch64")) {
        return "mmap is used only on Linux for x86-64 and AArch64"; // whose constants these are
      }
      if (!Foreign.isPresent()) {
        return "mmap needs JDK " + Foreign.FIRST_RELEASE;
      }
      if (!Foreign.isEnabled()) {
        return "mmap needs " + Foreign.flag();
      }
      long trial = map(GRAIN);
      if (trial == 0) {
        return "the system refuses mmap";
      }
      unmap(trial, GRAIN);
      return null;
    } catch (RuntimeException | LinkageError e) {
      return "mmap fails with " + Route.causeOf(e);
    }
  }

  /** {@return why mappings are used or not, and whether with huge pages} */
  public static String describe() {
    return OBSTACLE != null ? OBSTACLE : "native access is enabled; " + describeHugePages();
  }

  private static String describeHugePages() {
    if (!Settings.HUGE_PAGES) {
      return "no huge pages, since -Dtabhash.hugePages=false is set";
    }
    try {
      String modes = Files.readString(Path.of("/sys/kernel/mm/transparent_hugepage/enabled"));
      return modes.contains("[never]")
          ? "no huge pages, since the system has them off"
          : "with huge pages";
    } catch (IOException | SecurityException unknown) {
      return "with huge pages if the system has them";
    }
  }

  /** {@return the address of a new mapping, or 0 if the system refuses} */
  public static long map(long bytes) {
    long length = roundUp(bytes, GRAIN);
    long alignment = length < HUGE ? GRAIN : HUGE;
    long start =
        failsInTest()
            ? FAILED
            : LibC.call(Functions.MMAP, 0, length + alignment, READ_WRITE, PRIVATE_ANONYMOUS, -1);
    if (start == FAILED) {
      return 0;
    }
    long address = roundUp(start, alignment);
    if (address > start) {
      LibC.call(Functions.MUNMAP, start, address - start, 0);
    }
    LibC.call(Functions.MUNMAP, address + length, start + alignment - address, 0);
    if (!Settings.HUGE_PAGES) {
      forbidHugePages(address, length);
    }
    return address;
  }

  /** {@return where a mapping lies with its new size, or 0 if it has stayed as it was} */
  public static long remap(long address, long bytes, long newBytes) {
    long length = roundUp(bytes, GRAIN);
    long moved =
        failsInTest()
            ? FAILED
            : LibC.call(
                Functions.MREMAP, address, length, roundUp(newBytes, GRAIN), MREMAP_MAYMOVE, 0);
    return moved == FAILED ? 0 : moved;
  }

  /** A process at its limit of mappings may be refused. It then gives back the pages alone. */
  public static void unmap(long address, long bytes) {
    if ((int) LibC.call(Functions.MUNMAP, address, roundUp(bytes, GRAIN), 0) != 0) {
      discard(address, bytes);
    }
  }

  /** {@return that function, for the {@link JdkCleaner}} */
  static MethodHandle munmap() {
    return LibC.handleOf(Functions.MUNMAP);
  }

  /**
   * Takes the page faults of a range in one call, and asks for the huge pages that it covers whole.
   * It changes no byte.
   *
   * @return false if the kernel cannot, as before Linux 5.14
   */
  public static boolean populate(long address, long bytes) {
    allowHugePages(address, bytes);
    // Populating holds up every mmap of the process. A slow fault by itself need not.
    for (long at = roundUp(address, HUGE); at + HUGE <= address + bytes; at += HUGE) {
      Memory.ACCESS.addLong(at, 0);
    }
    return advise(address, bytes, MADV_POPULATE_WRITE);
  }

  /** Where the range has its pages already, the kernel merges them in the background. */
  public static void allowHugePages(long address, long bytes) {
    long start = roundUp(address, HUGE);
    long end = (address + bytes) & -HUGE;
    if (Settings.HUGE_PAGES && start < end) {
      advise(start, end - start, MADV_HUGEPAGE);
    }
  }

  public static void forbidHugePages(long address, long bytes) {
    advise(address, bytes, MADV_NOHUGEPAGE);
  }

  /** Gives back the pages of a range, which stays mapped. Returns false if they are locked. */
  public static boolean discard(long address, long bytes) {
    return advise(address, bytes, MADV_DONTNEED);
  }

  private static boolean advise(long address, long bytes, int advice) {
    return !failsInTest() && (int) LibC.call(Functions.MADVISE, address, bytes, advice) == 0;
  }

  private static boolean failsInTest() {
    return Settings.CHECKED && Audit.failsSystemCalls();
  }

  /** The unit is a power of two. */
  public static long roundUp(long bytes, long unit) {
    return (bytes + unit - 1) & -unit;
  }
}
