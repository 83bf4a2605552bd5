package io.tabhash.bench.race;

import io.tabhash.internal.Handles;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * One of a {@link Subject}'s timed loops, called so that the JIT compiles it by itself. In a race
 * of two, a plain call would inline both contenders' loops into one method, where HPPC's takes a
 * quarter longer. A handle that is no constant is never inlined.
 */
final class Loop {
  private static final MethodType TYPE =
      MethodType.methodType(long.class, Subject.class, Block.class, int.class);

  private final MethodHandle method;

  private Loop(MethodHandle method) {
    this.method = method.asType(TYPE);
  }

  /** {@return the method of this name, which takes a block} */
  static Loop of(String name) {
    return new Loop(MethodHandles.dropArguments(find(name, Block.class), 2, int.class));
  }

  /** {@return the method of this name, which takes a block and the length of a batch} */
  static Loop batched(String name) {
    return new Loop(find(name, Block.class, int.class));
  }

  private static MethodHandle find(String name, Class<?>... parameters) {
    try {
      return MethodHandles.lookup().unreflect(Subject.class.getMethod(name, parameters));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a subject has no loop " + name, e);
    }
  }

  /** {@return the sum of the block's answers, or 0 if it has none} */
  long run(Subject subject, Block block, int batch) {
    try {
      return (long) method.invokeExact(subject, block, batch);
    } catch (Throwable e) {
      throw Handles.unchecked(e);
    }
  }
}
