package io.tabhash.sketch;

/** The hash that orders a sketch's keys. */
public enum HashFamily {
  /**
   * {@link io.tabhash.hash.SimpleTabulation}. Its minwise bias vanishes only for large sets, and is
   * gross on small hypercubes.
   */
  SIMPLE,

  /** {@link io.tabhash.hash.TwistedTabulation}, whose minwise bias is small at every set size. */
  TWISTED,

  /** {@link io.tabhash.hash.MixedTabulation}, the strongest, and the default. */
  MIXED
}
