package io.tabhash.offheap.serial;

import io.tabhash.Hashing;
import io.tabhash.TableConfig;
import io.tabhash.offheap.file.Input;
import io.tabhash.offheap.file.Output;
import io.tabhash.offheap.file.StreamInput;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * How the serialized form of a table starts, little-endian. The expected size is left out, and a
 * small load factor is raised, since either would let a few bytes claim any amount of memory.
 *
 * <pre>
 * 0         1         2          3      11         15                23       27
 * | version | hashing | has seed | seed | max size | load factor or 0 | CRC32C |
 * </pre>
 *
 * @param version that of the whole form
 */
record SerialSettings(int version, TableConfig config) {
  private static final int FIELD_BYTES = 22;
  private static final double LEAST_LOAD_FACTOR = 0.25;

  /** A hash's number is its index here. */
  private static final List<Hashing> HASHES = List.of(Hashing.TABULATION, Hashing.ADAPTIVE);

  void write(ObjectOutputStream stream) throws IOException {
    stream.defaultWriteObject();
    Output.append(
        stream,
        out -> {
          ByteBuffer fields = out.room(1 + FIELD_BYTES).put((byte) version);
          fields.put((byte) HASHES.indexOf(config.hashing()));
          fields.put((byte) (config.seed().isPresent() ? 1 : 0)).putLong(config.seed().orElse(0));
          fields.putInt(config.maxSize()).putDouble(config.loadFactor().orElse(0));
          out.writeChecksum();
        });
  }

  /** Takes the newest version of the caller's form. */
  static SerialSettings read(ObjectInputStream stream, int newest)
      throws IOException, ClassNotFoundException {
    stream.defaultReadObject();
    try (var in = new StreamInput(stream)) {
      int version = Byte.toUnsignedInt(in.read(1).get());
      if (version < 1 || version > newest) {
        throw in.refuse(
            "has a form of version "
                + version
                + ", but this release reads up to version "
                + newest);
      }
      ByteBuffer fields = Input.buffer(FIELD_BYTES).put(in.read(FIELD_BYTES));
      in.checkChecksum("its settings");
      try {
        return new SerialSettings(version, decode(fields.flip()));
      } catch (IllegalArgumentException e) {
        throw in.refuse("is damaged: " + e.getMessage());
      }
    }
  }

  private static TableConfig decode(ByteBuffer fields) {
    int hash = Byte.toUnsignedInt(fields.get());
    if (hash >= HASHES.size()) {
      throw new IllegalArgumentException("hash " + hash + " is unknown");
    }
    boolean seeded = fields.get() != 0;
    long seed = fields.getLong();
    TableConfig config = TableConfig.defaults().hashing(HASHES.get(hash)).maxSize(fields.getInt());
    double loadFactor = fields.getDouble();
    if (loadFactor != 0) {
      config = config.loadFactor(Math.max(LEAST_LOAD_FACTOR, loadFactor));
    }
    return seeded ? config.seed(seed) : config;
  }
}
