/** The static dictionary, built in memory or mapped from its file. */
package io.tabhash.offheap.dictionary;
