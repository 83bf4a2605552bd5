/** The interfaces of tabhash's maps and sets, and its hashes, random streams and sketches. */
@SuppressWarnings("module") // the qualified export names a module that is built after this one
module io.tabhash.core {
  requires static com.fasterxml.jackson.annotation;
  requires static jdk.incubator.vector;
  requires static jdk.management;
  requires static org.jspecify;

  exports io.tabhash;
  exports io.tabhash.hash;
  exports io.tabhash.random;
  exports io.tabhash.sketch;
  exports io.tabhash.internal.variant to
      io.tabhash.offheap;
  exports io.tabhash.internal to
      io.tabhash.offheap;
  exports io.tabhash.internal.json to
      io.tabhash.offheap;

  opens io.tabhash.internal.json; // for Jackson, on the class path or the module path
}
