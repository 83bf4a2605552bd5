package io.tabhash.sketch;

/** The hash that orders a sketch's keys. */
public enum HashFamily {
  /**
   * {@link io.tabhash.hash.SimpleTabulation}. It is strongly biased on small sets of grid-like
   * keys. On large sets of such keys, a few seeds still give large errors.
   */
  SIMPLE,

  /**
   * {@link io.tabhash.hash.TwistedTabulation}, whose minwise bias measures small at any set size.
   */
  TWISTED,

  /**
   * {@link io.tabhash.hash.MixedTabulation}, the default, whose accuracy is measured and not
   * proved.
   */
  MIXED
}
