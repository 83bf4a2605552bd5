/** The map that threads can share. {@code ConcurrentTable} has the design. */
package io.tabhash.offheap.concurrent;
