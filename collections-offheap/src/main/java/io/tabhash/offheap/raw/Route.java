package io.tabhash.offheap.raw;

import io.tabhash.internal.Settings;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Picks the way to native memory, once: Agrona's where it works, then {@code sun.misc.Unsafe}, and
 * then {@code java.lang.foreign}. Each is tried out rather than told by its version, since the
 * application decides which Agrona is loaded, and some have methods that fail to link on a later
 * JDK.
 *
 * <p>This class always initialises, so that each constructor can say what is missing. The others in
 * this package may be touched only after {@link #require}.
 */
public final class Route {
  /** Why each route before the chosen one is closed. */
  private static final List<String> OBSTACLES = new ArrayList<>();

  private static final @Nullable Access CHOSEN = choose();

  private Route() {}

  /** Throws, with the flag to add, unless native memory can be used. */
  public static void require() {
    if (CHOSEN == null) {
      throw new IllegalStateException(
          "tabhash cannot reach native memory: "
              + String.join("; ", OBSTACLES)
              + ". Use Agrona 2.6 or later, and start the JVM with "
              + AgronaAccess.flag());
    }
    Pages.link();
  }

  public static boolean isOpen() {
    return CHOSEN != null;
  }

  /** {@return the route, and why it is that one} */
  public static String describe() {
    if (CHOSEN instanceof AgronaAccess) {
      return "Agrona (" + AgronaAccess.PACKAGE + " is open to it)";
    }
    String name = CHOSEN instanceof SunAccess ? "sun.misc.Unsafe" : "java.lang.foreign";
    return (CHOSEN == null ? "none" : name) + " (" + String.join("; ", OBSTACLES) + ")";
  }

  static Access access() {
    require();
    return Objects.requireNonNull(CHOSEN);
  }

  private static @Nullable Access choose() {
    Access access = null;
    if (Settings.UNSAFE) {
      access = agrona();
      access = access != null ? access : sunMisc();
    } else {
      OBSTACLES.add("-Dtabhash.unsafe=false is set");
    }
    return access != null ? access : foreign();
  }

  private static @Nullable Access agrona() {
    try {
      return AgronaAccess.isOpen()
          ? triedOut(new AgronaAccess())
          : closed(AgronaAccess.PACKAGE + " is not open to Agrona");
    } catch (RuntimeException | LinkageError e) {
      return closed("this Agrona fails with " + causeOf(e));
    }
  }

  private static @Nullable Access sunMisc() {
    try {
      return triedOut(new SunAccess());
    } catch (UnsupportedOperationException denied) {
      return closed("sun.misc.Unsafe is denied, without --sun-misc-unsafe-memory-access=allow");
    } catch (RuntimeException | LinkageError e) {
      return closed("sun.misc.Unsafe, of the module jdk.unsupported, fails with " + causeOf(e));
    }
  }

  private static @Nullable Access foreign() {
    if (!Foreign.isPresent()) {
      return closed("java.lang.foreign needs JDK " + Foreign.FIRST_RELEASE);
    }
    try {
      return new ForeignAccess();
    } catch (RuntimeException | LinkageError e) {
      return closed(
          e.getCause() instanceof IllegalCallerException
              ? "java.lang.foreign is denied, without " + Foreign.flag()
              : "java.lang.foreign fails with " + causeOf(e));
    }
  }

  private static @Nullable Access closed(String obstacle) {
    OBSTACLES.add(obstacle);
    return null;
  }

  /** {@return the root of a failure, in one line} */
  static String causeOf(Throwable failure) {
    return failure.getCause() == null
        ? failure.toString().replace('\n', ' ')
        : causeOf(failure.getCause());
  }

  /** Calls the methods whose signatures have changed between JDKs, or that a JDK may withdraw. */
  private static Access triedOut(UnsafeAccess access) {
    access.startOf(byte[].class);
    access.offsetOf(field(ByteBuffer.class, "offset"));
    access.getStatic(field(Boolean.class, "TRUE"));
    access.free(access.allocate(Long.BYTES));
    return access;
  }

  /** {@return a field of the JDK's} */
  static Field field(Class<?> owner, String name) {
    try {
      return owner.getDeclaredField(name);
    } catch (NoSuchFieldException e) {
      throw new LinkageError("this JDK has no field " + owner.getName() + "." + name, e);
    }
  }
}
