package io.tabhash.offheap.table;

/**
 * Makes a stack that is about to overflow do so before a write has changed anything.
 *
 * <p>A change takes several stores, and each is a call until the JIT has inlined it. So {@link
 * #require} has a frame of over 4 KiB, which is more than those calls need together. That costs
 * compiled code one test, and one store on entry to the method that it is inlined into. There
 * HotSpot checks the stack for the frames that the interpreter would need if the test ever failed.
 *
 * <p>No specification promises that, and other errors can come at any call. So each change also has
 * a handler, which makes the table refuse every later call: see {@link Table#failure}.
 */
public final class Headroom {
  /** It is never set, which the JIT must not know. */
  @SuppressWarnings("FieldCanBeFinal")
  private static boolean never;

  private Headroom() {}

  /** Throws {@link StackOverflowError} unless a change has the stack that it needs. */
  @SuppressWarnings("UnusedVariable") // they make the frame
  public static void require() {
    long a0, a1, a2, a3, a4, a5, a6, a7, a8, a9, aA, aB, aC, aD, aE, aF, aG;
    long b0, b1, b2, b3, b4, b5, b6, b7, b8, b9, bA, bB, bC, bD, bE, bF, bG;
    long c0, c1, c2, c3, c4, c5, c6, c7, c8, c9, cA, cB, cC, cD, cE, cF, cG;
    long d0, d1, d2, d3, d4, d5, d6, d7, d8, d9, dA, dB, dC, dD, dE, dF, dG;
    long e0, e1, e2, e3, e4, e5, e6, e7, e8, e9, eA, eB, eC, eD, eE, eF, eG;
    long f0, f1, f2, f3, f4, f5, f6, f7, f8, f9, fA, fB, fC, fD, fE, fF, fG;
    long g0, g1, g2, g3, g4, g5, g6, g7, g8, g9, gA, gB, gC, gD, gE, gF, gG;
    long h0, h1, h2, h3, h4, h5, h6, h7, h8, h9, hA, hB, hC, hD, hE, hF, hG;
    long i0, i1, i2, i3, i4, i5, i6, i7, i8, i9, iA, iB, iC, iD, iE, iF, iG;
    long j0, j1, j2, j3, j4, j5, j6, j7, j8, j9, jA, jB, jC, jD, jE, jF, jG;
    long k0, k1, k2, k3, k4, k5, k6, k7, k8, k9, kA, kB, kC, kD, kE, kF, kG;
    long l0, l1, l2, l3, l4, l5, l6, l7, l8, l9, lA, lB, lC, lD, lE, lF, lG;
    long m0, m1, m2, m3, m4, m5, m6, m7, m8, m9, mA, mB, mC, mD, mE, mF, mG;
    long n0, n1, n2, n3, n4, n5, n6, n7, n8, n9, nA, nB, nC, nD, nE, nF, nG;
    long o0, o1, o2, o3, o4, o5, o6, o7, o8, o9, oA, oB, oC, oD, oE, oF, oG;
    long p0, p1, p2, p3, p4, p5, p6, p7, p8, p9, pA, pB, pC, pD, pE, pF, pG;
    if (never) {
      throw new AssertionError();
    }
  }
}
