/**
 * Maps and sets in native memory.
 *
 * <p><b>Linear</b> tables, such as {@link io.tabhash.offheap.LongLongLinearMap}, are the default
 * choice: a lookup usually reads one cache line, and they grow a little with each added key, never
 * in one pause. <b>Cuckoo</b> tables, such as {@link io.tabhash.offheap.LongLongCuckooMap}, are
 * denser and read at most two lines, but grow or reseed in one step. Both have one writer at a
 * time. {@link io.tabhash.offheap.LongLongConcurrentMap} is for threads to share, and {@link
 * io.tabhash.offheap.BytesMap} for keys and values of any length. A {@link
 * io.tabhash.offheap.TableScope} caps and closes many tables at once.
 *
 * <p>No JVM flag is needed. {@code --add-modules jdk.incubator.vector} turns SIMD on. {@code
 * --add-opens java.base/jdk.internal.misc=ALL-UNNAMED} ({@code =org.agrona} on the module path)
 * avoids {@code sun.misc.Unsafe}, about which JDK 24 and later print a warning. From JDK 22 on,
 * {@code --enable-native-access=ALL-UNNAMED} ({@code =io.tabhash.offheap}) lets large tables take
 * their memory straight from Linux, in huge pages. {@link io.tabhash.offheap.OffHeap#describe} says
 * what is in use.
 */
package io.tabhash.offheap;
