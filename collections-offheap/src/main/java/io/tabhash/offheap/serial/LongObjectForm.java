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

/**
 * The serialized form of a map of objects: its settings, its size, each key and value, and from
 * version 2 on a checksum of the keys.
 */
@Master(Axis.KEY_AND_VALUE)
public final class LongObjectForm {
  private static final int VERSION = 2;

  private LongObjectForm() {}

  public static void write(ObjectOutputStream out, LongObjectTable<?> table) throws IOException {
    var entry = new LongLongWalk(table.index);
    var keys = new KeyChecksum(entry.remaining());
    new SerialSettings(VERSION, table.config()).write(out);
    out.writeInt(entry.remaining());
    while (entry.moveNext()) {
      out.writeLong(entry.key());
      keys.add(entry.key());
      out.writeObject(table.valueOf(entry.wideValue()));
    }
    out.writeInt(keys.value());
  }

  /** The map gets its engine before its first value is read, since that may refer back to it. */
  public static void read(ObjectInputStream in, Object owner, String name)
      throws IOException, ClassNotFoundException {
    SerialSettings settings = SerialSettings.read(in, VERSION);
    var table = new LongObjectTable<>(name, settings.config());
    FinalField.initialise(owner, table);
    try {
      int checksum = readEntries(in, table);
      if (settings.version() > 1 && in.readInt() != checksum) {
        throw damaged("the checksum of its keys does not match");
      }
    } catch (Throwable failure) {
      table.close();
      throw failure;
    }
  }

  /** {@return the keys' checksum} The table grows as they come, so the size claims no memory. */
  private static int readEntries(ObjectInputStream in, LongObjectTable<Object> table)
      throws IOException, ClassNotFoundException {
    int size = in.readInt();
    if (size < 0 || size > table.index.plan.maxSize) {
      throw damaged("it claims " + size + " entries, and maxSize is " + table.index.plan.maxSize);
    }
    var meter = new EntryMeter(in, size);
    var keys = new KeyChecksum(size);
    for (int i = 0; i < size; i++) {
      @Key long key = readKey(in);
      keys.add(key);
      Object value = in.readObject();
      meter.count(value);
      if (value == null) {
        throw damaged("the value of key " + key + " is null");
      }
      if (table.put(key, value) != null) {
        throw damaged("it holds key " + key + " twice");
      }
    }
    return keys.value();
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
