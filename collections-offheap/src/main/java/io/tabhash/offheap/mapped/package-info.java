/** Maps that live in a file or in a caller's buffer. {@code MappedTable} has the design. */
package io.tabhash.offheap.mapped;
