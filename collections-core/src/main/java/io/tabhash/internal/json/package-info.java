/**
 * What Jackson writes for a table, and reads one from. Only Jackson is meant to use these classes.
 *
 * <p>Under default typing, Jackson puts one type id before a table at most, but expects one for the
 * table and another for its entries. So these classes opt out of type ids. They still skip an id
 * before the entries: a field that was a {@code HashMap} has left one, as did an earlier release.
 *
 * <p>Only here may Jackson's annotations have arguments. Where users' code meets such a class,
 * javac warns those who lack Jackson.
 */
package io.tabhash.internal.json;
