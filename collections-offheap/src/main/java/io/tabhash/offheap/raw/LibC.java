package io.tabhash.offheap.raw;

import io.tabhash.internal.Handles;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Optional;

/**
 * Calls functions of the C library. Linking a signature takes tens of milliseconds, so all share
 * one: six words in, and one out. On 64-bit systems a function ignores the words that it does not
 * declare. Touching this class draws the JDK's warning, unless native access is enabled.
 */
final class LibC {
  private static final int WORDS = 6;

  /** The JDK spins a class for a handle on about its 128th call. That must not fall into a put. */
  private static final int WARMING_CALLS = 130;

  private static final Object LINKER = Foreign.call(Foreign.method("Linker", "nativeLinker"), null);
  private static final MethodHandle CALL = link();

  static final Object FREE = function("free");

  static {
    for (int i = 0; i < WARMING_CALLS; i++) {
      call(FREE, 0, 0, 0);
    }
  }

  private LibC() {}

  private static MethodHandle link() {
    Object address = Foreign.constant("ValueLayout", "ADDRESS");
    if ((Long) Foreign.call(Foreign.method("MemoryLayout", "byteSize"), address) != Long.BYTES) {
      throw new UnsupportedOperationException("this is no 64-bit JVM");
    }
    Object word = Foreign.constant("ValueLayout", "JAVA_LONG");
    Class<?> layout = Foreign.type("MemoryLayout");
    var words = (Object[]) Array.newInstance(layout, WORDS);
    Arrays.fill(words, word);
    Object signature =
        Foreign.call(
            Foreign.method("FunctionDescriptor", "of", layout, words.getClass()),
            null,
            word,
            words);
    Object noOptions = Array.newInstance(Foreign.type("Linker$Option"), 0);
    var downcall =
        Foreign.method(
            "Linker", "downcallHandle", Foreign.type("FunctionDescriptor"), noOptions.getClass());
    var call = (MethodHandle) Foreign.call(downcall, LINKER, signature, noOptions);
    return call.asType(call.type().erase());
  }

  static Object function(String name) {
    Object library = Foreign.call(Foreign.method("Linker", "defaultLookup"), LINKER);
    var found =
        (Optional<?>)
            Foreign.call(Foreign.method("SymbolLookup", "find", String.class), library, name);
    return found.orElseThrow(() -> new UnsatisfiedLinkError("the C library has no " + name));
  }

  /** Of a function that returns an {@code int}, only the result's lower half counts. */
  static long call(Object function, long a, long b, long c) {
    return call(function, a, b, c, 0, 0);
  }

  static long call(Object function, long a, long b, long c, long d, long e) {
    try {
      return (long) CALL.invokeExact(function, a, b, c, d, e, 0L);
    } catch (Throwable t) {
      throw Handles.unchecked(t);
    }
  }

  /** {@return a handle that takes two words, and refers to no class of ours} */
  static MethodHandle handleOf(Object function) {
    return MethodHandles.insertArguments(CALL.bindTo(function), 2, 0L, 0L, 0L, 0L);
  }
}
