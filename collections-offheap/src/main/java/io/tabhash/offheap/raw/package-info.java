/**
 * Raw access to native memory, by whichever {@link Route} this JVM leaves open. Nothing here knows
 * who owns an address.
 */
package io.tabhash.offheap.raw;
