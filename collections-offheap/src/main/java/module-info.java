/** Maps and sets whose entries live in native memory. */
@SuppressWarnings("requires-transitive-automatic") // Agrona has a module name, but no descriptor
module io.tabhash.offheap {
  requires transitive io.tabhash.core;
  requires transitive org.agrona;
  requires jdk.unsupported; // the route to native memory that takes no flag
  requires static com.fasterxml.jackson.annotation;
  requires static jdk.incubator.vector;
  requires static jdk.management;
  requires static org.jspecify;

  exports io.tabhash.offheap;

  opens io.tabhash.offheap.view; // for reflection on the objects that tables hand out
}
