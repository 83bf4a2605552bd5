package io.tabhash.offheap.raw;

import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;

/**
 * Sets the engine of a table that serialization has made without a constructor. The field must be
 * final for the JIT's sake, and later JDKs warn of reflection that writes such a field, so only the
 * foreign route uses that. A proxy object would need neither, but cannot stand in for a map that
 * its own values refer to.
 */
public final class FinalField {
  private FinalField() {}

  /** Sets the one field of the owner that can hold the value. */
  public static void initialise(Object owner, Object value) {
    for (Field field : owner.getClass().getDeclaredFields()) {
      if (!Modifier.isStatic(field.getModifiers()) && field.getType().isInstance(value)) {
        set(field, owner, value);
        VarHandle.releaseFence(); // as at the end of a constructor
        return;
      }
    }
    throw new AssertionError(owner.getClass() + " has no field for a " + value.getClass());
  }

  private static void set(Field field, Object owner, Object value) {
    if (Memory.UNSAFE != null) {
      Memory.UNSAFE.putReference(owner, Memory.UNSAFE.offsetOf(field), value);
      return;
    }
    try {
      field.setAccessible(true);
      field.set(owner, value);
    } catch (IllegalAccessException denied) {
      throw new IllegalStateException(
          "to deserialize a table without Unsafe, start the JVM with --enable-final-field-mutation="
              + Foreign.ownModule(),
          denied);
    }
  }
}
