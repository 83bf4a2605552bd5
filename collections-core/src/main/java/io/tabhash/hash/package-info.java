/**
 * Tabulation hashes of 64-bit keys. They are immutable and safe to share between threads, and a
 * seed gives the same codes in every release. None of them is for cryptography.
 */
package io.tabhash.hash;
