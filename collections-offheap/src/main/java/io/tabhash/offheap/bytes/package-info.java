/** The map of byte strings: the forms of a key, its reduction, and the cells that hold entries. */
package io.tabhash.offheap.bytes;
