package io.tabhash.offheap.memory;

import io.tabhash.internal.VectorKernel;

/** Decides whether a batch's keys are tabulated by vectors, which saves about 1 ns per key. */
final class HomesKernel extends VectorKernel {
  static final HomesKernel INSTANCE = new HomesKernel(1L << 20);

  private HomesKernel(long keysFirst) {
    super(keysFirst);
  }

  @Override
  protected Trial newTrial() {
    return new Trial() {
      private final long entries = LinearEntries.shared();
      private final long[] keys = new long[48];

      @Override
      public void vector() {
        LinearEntries.vectorHomes(entries, -1, 0, 0, keys, keys.length);
      }

      @Override
      public void scalar() {
        for (int i = 0; i < keys.length; i++) {
          keys[i] = Block.LINE * LinearEntries.tabulate(entries, -keys[i]);
        }
      }
    };
  }
}
