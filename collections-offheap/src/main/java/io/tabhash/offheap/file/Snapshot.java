package io.tabhash.offheap.file;

import io.tabhash.TableConfig;
import io.tabhash.TableFullException;
import java.io.IOException;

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

  public static void write(Header header, Output.Body entries, Output out) throws IOException {
    header.write(out);
    entries.writeTo(out);
    out.writeChecksum();
  }

  /** {@return the header of a snapshot of this type} */
  static Header readHeader(Input in, Content content, int keyBytes, int valueBytes)
      throws IOException {
    Header header = Header.read(in);
    header.require(content, keyBytes, valueBytes, in);
    in.checkLength(lengthOf(header), header.entries());
    return header;
  }

  private static long lengthOf(Header header) {
    return Header.BYTES + header.content().lengthOfEntries(header) + Integer.BYTES;
  }

  /**
   * {@return the settings of a table for the snapshot, once the input bears out its header} It has
   * room for all entries from the start. They come in their writer's hash order, which would pile
   * up in a smaller table of equal seed.
   */
  static TableConfig configFor(Header header, TableConfig wanted, Input in) throws IOException {
    if (header.entries() > wanted.maxSize()) {
      throw new TableFullException(
          in.name()
              + " holds "
              + header.entries()
              + " entries, but maxSize is "
              + wanted.maxSize());
    }
    in.vouchFor(lengthOf(header), header.entries());
    TableConfig sized = wanted.expectedSize(Math.max(wanted.expectedSize(), header.entries()));
    return header.content().withMissing(sized, header.missing());
  }

  /** Refuses the file unless each entry that was read has added a key. */
  public static void checkDistinct(int entriesRead, int size, Input in) throws IOException {
    if (size != entriesRead) {
      throw in.refuse("is damaged: it holds a key twice");
    }
  }

  /** Reads the end of the file. */
  public static void finish(Input in) throws IOException {
    in.checkChecksum("its entries");
  }
}
