/**
 * Turns the product of a key and a multiplier into a code. A <i>tabulation</i> is the random
 * numbers that do so, and is named by its address in native memory.
 */
package io.tabhash.offheap.tabulation;
