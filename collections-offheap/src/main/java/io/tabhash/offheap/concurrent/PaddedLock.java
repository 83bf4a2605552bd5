package io.tabhash.offheap.concurrent;

/**
 * A lock that is a cache line away from its subclass's fields, since the JVM lays out a superclass
 * first. Taking it then costs their readers nothing.
 */
@SuppressWarnings("unused")
class PaddedLock extends Lock {
  private long p1;
  private long p2;
  private long p3;
  private long p4;
  private long p5;
  private long p6;
  private long p7;
}
