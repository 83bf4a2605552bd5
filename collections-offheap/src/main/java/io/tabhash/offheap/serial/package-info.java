/** Java's serialization of the tables. The forms are specified in docs/file-formats.md. */
package io.tabhash.offheap.serial;
