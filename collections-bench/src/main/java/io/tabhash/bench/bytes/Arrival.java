package io.tabhash.bench.bytes;

/** The form in which keys reach a map. */
public enum Arrival {
  BUFFER,
  STRING
}
