package io.tabhash.offheap.tabulation;

import io.tabhash.internal.VectorKernel;
import io.tabhash.offheap.raw.Memory;

/** Decides whether a batch's keys are tabulated by vectors, which saves about 1 ns per key. */
final class HomesKernel extends VectorKernel {
  static final HomesKernel INSTANCE = new HomesKernel(1L << 20);

  private HomesKernel(long keysFirst) {
    super(keysFirst);
  }

  @Override
  protected Trial newTrial() {
    return new Trial() {
      private final long tabulation = LinearTabulation.shared();
      private final long[] keys = new long[48];

      @Override
      public void vector() {
        LinearTabulation.vectorHomes(tabulation, -1, 0, 0, keys, keys.length);
      }

      @Override
      public void scalar() {
        for (int i = 0; i < keys.length; i++) {
          keys[i] = Memory.LINE * LinearTabulation.tabulate(tabulation, -keys[i]);
        }
      }
    };
  }
}
