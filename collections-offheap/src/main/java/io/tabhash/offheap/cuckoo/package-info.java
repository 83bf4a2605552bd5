/** Two-table cuckoo hashing: placement, and rebuilding in one step. */
package io.tabhash.offheap.cuckoo;
