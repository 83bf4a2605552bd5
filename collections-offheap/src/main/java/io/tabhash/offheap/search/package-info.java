/** How keys and values lie in a line, and the search of a line, with SIMD and without. */
package io.tabhash.offheap.search;
