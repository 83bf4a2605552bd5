/**
 * The only package that touches raw memory. {@link Block} owns it, {@link Memory} reads and writes
 * it, and {@link LongKeys} and {@link IntKeys} search it. Whoever holds an address must keep its
 * block reachable until the last access.
 */
package io.tabhash.offheap.memory;
