package io.tabhash.offheap.file;

import io.tabhash.TableConfig;
import io.tabhash.TableFullException;
import java.io.IOException;
import java.nio.file.Path;

/**
 * The frame of a snapshot, which holds entries in any order and nothing of a table's layout.
 *
 * <pre>
 * 0        36
 * | header | key | value | key | value | ... | CRC32C |
 * </pre>
 */
public final class Snapshot {
  private Snapshot() {}

  public static void write(Path file, Header header, AtomicFile.Body entries) throws IOException {
    AtomicFile.write(
        file,
        out -> {
          header.write(out);
          entries.writeTo(out);
          out.writeChecksum();
        });
  }

  /** {@return the header of a snapshot of this type, which has as many entries as it claims} */
  public static Header readHeader(FileInput in, Content content, int keyBytes, int valueBytes)
      throws IOException {
    Header header = Header.read(in);
    header.require(content, keyBytes, valueBytes, in);
    long entryBytes = (long) header.keyBytes() + header.valueBytes();
    in.checkLength(Header.BYTES + header.entries() * entryBytes + Integer.BYTES, header.entries());
    return header;
  }

  /**
   * {@return the settings of a table for the snapshot} It has room for all entries from the start.
   * They come in their writer's hash order, which would pile up in a smaller table of equal seed.
   */
  public static TableConfig configFor(Header header, TableConfig wanted, FileInput in) {
    if (header.entries() > wanted.maxSize()) {
      throw new TableFullException(
          in.file()
              + " holds "
              + header.entries()
              + " entries, but maxSize is "
              + wanted.maxSize());
    }
    return wanted
        .expectedSize(Math.max(wanted.expectedSize(), header.entries()))
        .missingValue(wanted.missingValue().orElse(header.missing()));
  }

  /** Refuses the file unless each entry that was read has added a key. */
  public static void checkDistinct(int entriesRead, int size, FileInput in) throws IOException {
    if (size != entriesRead) {
      throw in.refuse("is damaged: it holds a key twice");
    }
  }

  /** Reads the end of the file. */
  public static void finish(FileInput in) throws IOException {
    in.checkChecksum("its entries");
  }
}
