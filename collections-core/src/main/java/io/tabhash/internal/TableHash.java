package io.tabhash.internal;

/**
 * The hash of the linear tables: {@code tabulate(top 32 bits of key * multiplier)}.
 *
 * <p>The random odd multiplier is a universal reduction to 32 bits, which the paper allows before
 * tabulating. {@code tabulate} is simple tabulation over eight 4-bit characters with random 32-bit
 * numbers. Tables fold those into fewer, wider lookups for a single key, and hash 16 keys at once
 * with one in-register permute per character; all three ways give the same codes. A key's home is
 * the top bits of its code.
 *
 * <p>This class defines the function and draws its numbers. It is not on the hot path.
 */
public final class TableHash {
  /** Characters in a reduced key. */
  public static final int CHARACTERS = 8;

  /** Numbers in each character's table. */
  public static final int ALPHABET = 16;

  private final int[] numbers = new int[CHARACTERS * ALPHABET];
  private final long multiplier;

  private TableHash(Seeds seeds) {
    multiplier = seeds.nextMultiplier();
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = (int) seeds.next();
    }
  }

  /** {@return the hash that a linear table with this seed starts with} */
  public static TableHash seeded(long seed) {
    return drawnFrom(new Seeds(seed));
  }

  /** {@return a hash drawn from the next numbers of a sequence} */
  public static TableHash drawnFrom(Seeds seeds) {
    return new TableHash(seeds);
  }

  /** {@return the odd multiplier} */
  public long multiplier() {
    return multiplier;
  }

  /** {@return the number for one value of the character at a position, 0 being the lowest} */
  public int number(int position, int character) {
    return numbers[position * ALPHABET + character];
  }

  /** {@return the key's code} */
  public int code(long key) {
    int reduced = (int) ((key * multiplier) >>> 32);
    int code = 0;
    for (int position = 0; position < CHARACTERS; position++) {
      code ^= number(position, (reduced >>> (4 * position)) & 15);
    }
    return code;
  }
}
