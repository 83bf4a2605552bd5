package io.tabhash.offheap.serial;

import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.raw.FinalField;
import io.tabhash.offheap.store.LongObjectTable;
import io.tabhash.offheap.table.LongLongWalk;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;

/** The serialized form of a map of objects: its settings, its size, and each key and value. */
@Master(Axis.KEY_AND_VALUE)
public final class LongObjectForm {
  private LongObjectForm() {}

  public static void write(ObjectOutputStream out, LongObjectTable<?> table) throws IOException {
    var entry = new LongLongWalk(table.index);
    SerialSettings.write(out, table.config());
    out.writeInt(entry.remaining());
    while (entry.moveNext()) {
      out.writeLong(entry.key());
      out.writeObject(table.valueOf(entry.wideValue()));
    }
  }

  /** The map gets its engine before its first value is read, since that may refer back to it. */
  public static void read(ObjectInputStream in, Object owner, String name)
      throws IOException, ClassNotFoundException {
    var table = new LongObjectTable<>(name, SerialSettings.read(in));
    FinalField.initialise(owner, table);
    try {
      readEntries(in, table);
    } catch (Throwable failure) {
      table.close();
      throw failure;
    }
  }

  /** The table grows as they come, so that the size claims no memory. */
  private static void readEntries(ObjectInputStream in, LongObjectTable<Object> table)
      throws IOException, ClassNotFoundException {
    int size = in.readInt();
    if (size < 0 || size > table.index.plan.maxSize) {
      throw damaged("it claims " + size + " entries, and maxSize is " + table.index.plan.maxSize);
    }
    for (int i = 0; i < size; i++) {
      @Key long key = readKey(in);
      Object value = in.readObject();
      if (value == null) {
        throw damaged("the value of key " + key + " is null");
      }
      if (table.put(key, value) != null) {
        throw damaged("it holds key " + key + " twice");
      }
    }
  }

  private static @Key long readKey(ObjectInputStream in) throws IOException {
    long wide = in.readLong();
    if ((@Key long) wide != wide) {
      throw damaged("key " + wide + " is out of range");
    }
    return (@Key long) wide;
  }

  private static InvalidObjectException damaged(String cause) {
    return new InvalidObjectException("the stream is damaged: " + cause);
  }
}
