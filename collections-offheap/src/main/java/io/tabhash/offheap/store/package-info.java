/** Values that do not fit a slot: objects and records, each behind a linear index. */
package io.tabhash.offheap.store;
