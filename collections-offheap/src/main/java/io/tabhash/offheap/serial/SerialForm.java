package io.tabhash.offheap.serial;

import io.tabhash.TableConfig;
import io.tabhash.TableFullException;
import io.tabhash.offheap.bytes.BytesTable;
import io.tabhash.offheap.dictionary.BuiltDictionary;
import io.tabhash.offheap.dictionary.DictionaryHandle;
import io.tabhash.offheap.file.BytesSnapshot;
import io.tabhash.offheap.file.Output;
import io.tabhash.offheap.file.StreamInput;
import io.tabhash.offheap.raw.FinalField;
import io.tabhash.offheap.table.Engine;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;

/**
 * The bodies of the public classes' {@code writeObject} and {@code readObject}. A form has no
 * fields, and names no class but the public one, so the engines are free to change.
 */
public final class SerialForm {
  private static final int VERSION = 1;

  /** Makes an engine of what follows its settings. */
  public interface Loader {
    Engine load(TableConfig config) throws IOException;
  }

  private SerialForm() {}

  /** Writes a table's settings and then its snapshot. */
  public static void write(ObjectOutputStream out, TableConfig config, Output.Body snapshot)
      throws IOException {
    new SerialSettings(VERSION, config).write(out);
    Output.append(out, snapshot);
  }

  /** Gives a table that is being read its engine. */
  public static void read(ObjectInputStream in, Object owner, Loader loader)
      throws IOException, ClassNotFoundException {
    TableConfig config = SerialSettings.read(in, VERSION).config();
    try {
      FinalField.initialise(owner, loader.load(config));
    } catch (TableFullException e) {
      throw damaged(e);
    }
  }

  /** Writes a map of byte strings like any table, and then its cap, with a checksum. */
  public static void writeBytes(ObjectOutputStream stream, BytesTable table) throws IOException {
    write(stream, table.config(), BytesSnapshot.of(table));
    Output.append(
        stream,
        out -> {
          out.room(Long.BYTES).putLong(table.maxBytes());
          out.writeChecksum();
        });
  }

  /** The cap comes into force only once all entries are in, so that it never loses any. */
  public static BytesTable loadBytes(ObjectInputStream stream, TableConfig config)
      throws IOException {
    BytesTable table = BytesSnapshot.read(stream, config, Long.MAX_VALUE);
    table.closeIfFails(() -> table.capAtLeast(readCap(stream)));
    return table;
  }

  private static long readCap(ObjectInputStream stream) throws IOException {
    try (var in = new StreamInput(stream)) {
      long maxBytes = in.read(Long.BYTES).getLong();
      in.checkChecksum("its maxBytes");
      return maxBytes;
    }
  }

  public static void writeDictionary(ObjectOutputStream out, DictionaryHandle handle)
      throws IOException {
    out.defaultWriteObject();
    Output.append(out, handle.store()::writeTo);
  }

  public static void readDictionary(ObjectInputStream in, Object owner)
      throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    try (var input = new StreamInput(in)) {
      FinalField.initialise(owner, new DictionaryHandle(BuiltDictionary.read(input)));
    }
  }

  private static InvalidObjectException damaged(TableFullException cause) {
    var refusal = new InvalidObjectException(cause.getMessage());
    refusal.initCause(cause);
    return refusal;
  }
}
