package io.tabhash.offheap.linear;

import io.tabhash.offheap.table.Table;
import java.lang.reflect.Field;
import java.util.OptionalLong;

/** What the tests of other packages know about the inside of a linear table. */
public final class LinearInternals {
  private LinearInternals() {}

  /** Makes each added key advance a move by one line only, until the result is run. */
  public static Runnable tinySteps() {
    int zeroStep = Move.zeroStep;
    int drainStep = Move.drainStep;
    Move.zeroStep = 1;
    Move.drainStep = 1;
    return () -> {
      Move.zeroStep = zeroStep;
      Move.drainStep = drainStep;
    };
  }

  public static boolean hasMove(Table table) {
    return field(field(table, "regions"), "move") != null;
  }

  /** {@return the region's own count of how far its keys lie from home, if it keeps one} */
  public static OptionalLong displacement(LinearRegion region) {
    return region.multiplies() ? OptionalLong.of(region.displacement) : OptionalLong.empty();
  }

  /** Reads a field by its name, which all variants of a class have in common. */
  public static Object field(Object owner, String name) {
    try {
      Field field = owner.getClass().getDeclaredField(name);
      field.setAccessible(true);
      return field.get(owner);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(owner.getClass() + " no longer has the field " + name, e);
    }
  }
}
