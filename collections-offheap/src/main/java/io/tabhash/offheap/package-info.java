/**
 * Maps and sets in native memory.
 *
 * <p><b>Linear</b> tables, such as {@link io.tabhash.offheap.LongLongLinearMap}, are the default
 * choice: a look-up usually reads one cache line, and they grow a little with each added key, never
 * in one pause. <b>Cuckoo</b> tables, such as {@link io.tabhash.offheap.LongLongCuckooMap}, are
 * denser and read at most two lines, but grow or reseed in one step.
 *
 * <p>Start the JVM with {@code --add-opens java.base/jdk.internal.misc=ALL-UNNAMED} ({@code
 * =org.agrona} on the module path), and with {@code --add-modules jdk.incubator.vector} for SIMD.
 */
package io.tabhash.offheap;
