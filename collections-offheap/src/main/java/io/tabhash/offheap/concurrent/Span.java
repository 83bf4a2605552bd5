package io.tabhash.offheap.concurrent;

import io.tabhash.offheap.linear.LinearRegion;

/** The codes whose top {@code depth} bits are those of the first. */
record Span(long first, int depth) {
  static final Span ALL = new Span(0, 0);

  /** {@return the code after its last} */
  long end() {
    return first + (LinearRegion.CODES >>> depth);
  }

  Span lowerHalf() {
    return new Span(first, depth + 1);
  }

  Span upperHalf() {
    return new Span(lowerHalf().end(), depth + 1);
  }
}
