package io.tabhash.bench.fuzz;

import static java.io.ObjectStreamConstants.SC_SERIALIZABLE;
import static java.io.ObjectStreamConstants.SC_WRITE_METHOD;
import static java.io.ObjectStreamConstants.STREAM_MAGIC;
import static java.io.ObjectStreamConstants.STREAM_VERSION;
import static java.io.ObjectStreamConstants.TC_BLOCKDATALONG;
import static java.io.ObjectStreamConstants.TC_CLASSDESC;
import static java.io.ObjectStreamConstants.TC_ENDBLOCKDATA;
import static java.io.ObjectStreamConstants.TC_NULL;
import static java.io.ObjectStreamConstants.TC_OBJECT;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;

/** Frames bytes as a serialized object, so that mutations fall on our reader and not the JDK's. */
final class Serialized {
  private Serialized() {}

  @SuppressWarnings("BanSerializableRead")
  static <T> T read(Class<T> type, byte[]... parts) throws IOException {
    var bytes = new ByteArrayOutputStream();
    var out = new DataOutputStream(bytes);
    out.writeShort(STREAM_MAGIC);
    out.writeShort(STREAM_VERSION);
    out.write(new byte[] {TC_OBJECT, TC_CLASSDESC});
    out.writeUTF(type.getName());
    out.writeLong(1);
    out.write(new byte[] {SC_SERIALIZABLE | SC_WRITE_METHOD, 0, 0, TC_ENDBLOCKDATA, TC_NULL});
    for (byte[] part : parts) {
      out.write(TC_BLOCKDATALONG);
      out.writeInt(part.length);
      out.write(part);
    }
    out.write(TC_ENDBLOCKDATA);
    try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      return type.cast(in.readObject());
    } catch (ClassNotFoundException e) {
      throw new LinkageError(type.getName(), e);
    }
  }
}
