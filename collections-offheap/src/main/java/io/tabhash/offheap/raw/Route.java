package io.tabhash.offheap.raw;

import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Picks the way to native memory, once: Agrona's where it works, and otherwise {@code
 * sun.misc.Unsafe}. Each is tried out rather than told by its version, since the application
 * decides which Agrona is loaded, and some have methods that fail to link on a later JDK.
 *
 * <p>This class always initialises, so that each constructor can say what is missing. The others in
 * this package may be touched only after {@link #require}.
 */
public final class Route {
  private static final List<String> OBSTACLES = new ArrayList<>();
  private static final @Nullable Access CHOSEN = choose();

  private Route() {}

  /** Throws, with the flag to add, unless native memory can be used. */
  public static void require() {
    if (CHOSEN == null) {
      throw new IllegalStateException(
          "tabhash cannot reach native memory. "
              + String.join(" ", OBSTACLES)
              + " Use Agrona 2.6 or later, and start the JVM with --add-opens java.base/"
              + AgronaAccess.PACKAGE
              + (Route.class.getModule().isNamed() ? "=org.agrona" : "=ALL-UNNAMED"));
    }
  }

  static Access access() {
    require();
    return Objects.requireNonNull(CHOSEN);
  }

  private static @Nullable Access choose() {
    try {
      return triedOut(new AgronaAccess());
    } catch (RuntimeException | LinkageError e) {
      OBSTACLES.add("Agrona cannot be used (" + rootOf(e) + ").");
    }
    try {
      return triedOut(new SunAccess());
    } catch (UnsupportedOperationException denied) {
      OBSTACLES.add("sun.misc.Unsafe is denied, without --sun-misc-unsafe-memory-access=allow.");
    } catch (RuntimeException | LinkageError e) {
      OBSTACLES.add("sun.misc.Unsafe, of the module jdk.unsupported, fails (" + rootOf(e) + ").");
    }
    return null;
  }

  private static Throwable rootOf(Throwable failure) {
    return failure.getCause() == null ? failure : rootOf(failure.getCause());
  }

  /** Calls the methods whose signatures have changed between JDKs, or that a JDK may withdraw. */
  private static Access triedOut(Access access) {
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
