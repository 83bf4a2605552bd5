package io.tabhash.bench.experiments.schemes;

import io.tabhash.hash.KeyHash;
import java.util.function.LongFunction;

/** A seeded way to give each key of a set a code. Bins are taken from a code's top bits. */
public interface CodeSource {
  /** {@return the name in reports} */
  String label();

  /** Draws the function that belongs to the seed, and writes the code of each key. */
  void fill(Keys keys, long seed, long[] codes);

  /** {@return the 64-bit codes of one of the library's hash families, for keys of any width} */
  static CodeSource of(String label, LongFunction<KeyHash> family) {
    return new CodeSource() {
      @Override
      public String label() {
        return label;
      }

      @Override
      public void fill(Keys keys, long seed, long[] codes) {
        family.apply(seed).hashAll(keys.values(), codes);
      }
    };
  }
}
