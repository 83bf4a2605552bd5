/**
 * Snapshots, and what all files and streams of tables share: a {@link Header}, checksums, and
 * replacement in one step. The formats are specified in docs/file-formats.md.
 */
package io.tabhash.offheap.file;
