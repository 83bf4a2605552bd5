/**
 * Owning native memory: {@link Block} takes and frees it, and {@link Reclaimer} counts it. Whoever
 * holds an address must keep the owner of its block reachable until the last access.
 */
package io.tabhash.offheap.memory;
