/**
 * What tables hand out: {@code java.util} views, cursors, streams and statistics.
 *
 * <p>Scripting languages and templates look a method up on an object's own class. So these classes
 * are public and inherit from no other package of this module, and the module opens the package.
 */
package io.tabhash.offheap.view;
