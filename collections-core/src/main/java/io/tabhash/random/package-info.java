/** A seekable, splittable random generator on lopsided tabulation. It is not for cryptography. */
package io.tabhash.random;
