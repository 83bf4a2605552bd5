package io.tabhash.offheap.linear;

import io.tabhash.offheap.table.Table;
import java.lang.reflect.Field;
import java.util.OptionalLong;

/** What the tests of other packages know about the inside of a linear table. */
public final class LinearInternals {
  private LinearInternals() {}

  public static boolean hasMove(Table table) {
    return field(table, "policy") instanceof Policy policy && policy.regions.move != null;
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
