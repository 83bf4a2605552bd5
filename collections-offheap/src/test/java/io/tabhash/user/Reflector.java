package io.tabhash.user;

import io.tabhash.offheap.BytesMap;
import io.tabhash.offheap.IntIntCuckooMap;
import io.tabhash.offheap.IntLinearSet;
import io.tabhash.offheap.IntObjectMap;
import io.tabhash.offheap.LongLongConcurrentMap;
import io.tabhash.offheap.LongLongDictionary;
import io.tabhash.offheap.LongLongLinearMap;
import io.tabhash.offheap.LongLongMappedMap;
import io.tabhash.offheap.LongObjectMap;
import io.tabhash.offheap.LongRecordMap;
import io.tabhash.offheap.LongRecordMappedMap;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Uses tables as a template engine or a script does: by the methods of each object's own class. */
public final class Reflector {
  private static final Set<String> GETTERS =
      Set.of(
          "stats", "metrics", "cursor", "asMap", "asSet", "keySet", "entrySet", "iterator", "next");

  private Reflector() {}

  /** Prints the library's module, each class that it meets, and each method that it cannot call. */
  public static void main(String[] args) throws ReflectiveOperationException, IOException {
    System.out.println("module " + LongLongLinearMap.class.getModule().getName());
    List<Object> entries = new ArrayList<>();
    try (var linear = new LongLongLinearMap();
        var cuckoo = new IntIntCuckooMap();
        var shared = new LongLongConcurrentMap();
        var set = new IntLinearSet();
        var objects = new LongObjectMap<String>();
        var intObjects = new IntObjectMap<String>();
        var records = new LongRecordMap(8);
        var bytes = new BytesMap();
        var dictionary = LongLongDictionary.of(new long[1], new long[1])) {
      linear.put(1, 1);
      linear.ensureCapacity(1000);
      cuckoo.put(1, 1);
      shared.put(1, 1);
      set.add(1);
      objects.put(1, "one");
      intObjects.put(1, "one");
      bytes.putLong("one", 1);
      bytes.forEach(entries::add);
      for (Object entry : entries) {
        inspect(entry);
      }
      inspectMappedMaps();
      for (Object table :
          new Object[] {
            linear, cuckoo, shared, set, objects, intObjects, records, bytes, dictionary
          }) {
        inspect(table);
      }
      System.out.println("resizes " + call(call(linear, "stats"), "resizes"));
    }
  }

  private static void inspectMappedMaps() throws ReflectiveOperationException, IOException {
    Path longs = Files.createTempFile("tabhash", ".map");
    Path records = Files.createTempFile("tabhash", ".map");
    try (var writer = LongLongMappedMap.open(longs);
        var reader = LongLongMappedMap.openReadOnly(longs);
        var ofRecords = LongRecordMappedMap.open(records, 8)) {
      writer.put(1, 1);
      inspect(writer);
      inspect(reader);
      inspect(ofRecords);
    } finally {
      Files.delete(longs);
      Files.delete(records);
    }
  }

  private static void inspect(Object object) throws ReflectiveOperationException {
    System.out.println("met " + kindOf(object));
    for (Method method : object.getClass().getMethods()) {
      if (!Modifier.isStatic(method.getModifiers()) && !method.canAccess(object)) {
        System.out.println("hidden " + method);
      } else if (GETTERS.contains(method.getName()) && !method.isBridge()) {
        inspect(method.invoke(object));
      }
    }
    if (object instanceof Map) {
      inspect(call(object, "values"));
    }
  }

  private static String kindOf(Object object) {
    for (Class<?> type : new Class<?>[] {Map.Entry.class, Iterator.class, Collection.class}) {
      if (type.isInstance(object)) {
        return type.getSimpleName();
      }
    }
    return object.getClass().getSimpleName();
  }

  private static Object call(Object object, String name) throws ReflectiveOperationException {
    return object.getClass().getMethod(name).invoke(object);
  }
}
