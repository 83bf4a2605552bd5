/**
 * The interfaces of the maps and sets, and their configuration. Start at {@link
 * io.tabhash.OffHeapTable}.
 */
package io.tabhash;
