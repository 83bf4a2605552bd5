package io.tabhash.bench.experiments.schemes;

import io.tabhash.hash.SimpleTabulation;
import io.tabhash.internal.TableHash;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.SplittableRandom;
import java.util.function.LongUnaryOperator;
import java.util.random.RandomGenerator;

/** The paper's five hashing schemes, then the hash of tabhash's linear tables and fastutil's. */
public enum Scheme implements CodeSource {
  /** One multiplication by a random odd number. */
  UNIVERSAL("univ-mult-shift"),
  /** A multiplication and an addition at twice the width of the code. */
  TWO_INDEPENDENT("2-indep-mult-shift"),
  /** A polynomial of degree 4 modulo 2^61 - 1 or 2^89 - 1. */
  MERSENNE("5-indep-Mersenne-prime"),
  /** Tabulation with derived characters. */
  THORUP_ZHANG("5-indep-TZ-table"),
  /** The library's {@link SimpleTabulation}. */
  SIMPLE("simple-table"),
  /** What the linear maps and sets use. */
  TABLE_HASH("tabhash tables"),
  /** A fixed function without a seed, whose tables take the bin from the low bits. */
  FASTUTIL("fastutil mixer");

  private final String label;

  Scheme(String label) {
    this.label = label;
  }

  @Override
  public String label() {
    return label;
  }

  /** {@return the seed's function for keys of 32 or 64 bits} */
  public LongUnaryOperator draw(int width, long seed) {
    var random = new SplittableRandom(seed);
    boolean wide = width == 64;
    return switch (this) {
      case UNIVERSAL ->
          wide
              ? MultiplyShift.universal64(random.nextLong())
              : MultiplyShift.universal32(random.nextInt());
      case TWO_INDEPENDENT ->
          wide
              ? MultiplyShift.twoIndependent64(pair(random), pair(random))
              : MultiplyShift.twoIndependent32(random.nextLong(), random.nextLong());
      case MERSENNE -> wide ? Mersenne89.draw(random) : Mersenne61.draw(random);
      case THORUP_ZHANG ->
          wide ? ThorupZhang.draw(8, random)::code64 : ThorupZhang.draw(4, random)::code32;
      case SIMPLE -> simple(SimpleTabulation.of(seed), wide);
      case TABLE_HASH -> new FoldedTableHash(TableHash.seeded(seed));
      case FASTUTIL -> wide ? HashCommon::mix : key -> HashCommon.mix((int) key);
    };
  }

  /** {@return how far to shift a code to the right before masking out a bin of so many bits} */
  public int shift(int binBits) {
    return this == FASTUTIL ? 0 : 64 - binBits;
  }

  @Override
  public void fill(Keys keys, long seed, long[] codes) {
    LongUnaryOperator hash = draw(keys.width(), seed);
    long[] values = keys.values();
    for (int i = 0; i < values.length; i++) {
      codes[i] = hash.applyAsLong(values[i]);
    }
  }

  private static MultiplyShift.Pair pair(RandomGenerator random) {
    return new MultiplyShift.Pair(random.nextLong(), random.nextLong(), random.nextLong());
  }

  private static LongUnaryOperator simple(SimpleTabulation hash, boolean wide) {
    return wide ? hash::hash : key -> (long) hash.hashInt((int) key) << 32;
  }
}
