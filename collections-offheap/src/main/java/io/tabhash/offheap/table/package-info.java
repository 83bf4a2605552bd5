/** What tables of both kinds share: lines, regions, walks, batches and the life cycle. */
package io.tabhash.offheap.table;
