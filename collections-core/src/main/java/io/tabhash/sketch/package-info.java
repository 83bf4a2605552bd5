/**
 * Minwise sketches of sets of longs: distinct counts, similarity and overlap in constant memory.
 * The estimates assume that the keys do not depend on the seed.
 */
package io.tabhash.sketch;
