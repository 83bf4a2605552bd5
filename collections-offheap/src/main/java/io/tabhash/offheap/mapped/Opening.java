package io.tabhash.offheap.mapped;

import io.tabhash.TableConfig;
import io.tabhash.offheap.file.Content;
import io.tabhash.offheap.file.Header;
import io.tabhash.offheap.raw.ByteRuns;
import io.tabhash.offheap.raw.Route;
import io.tabhash.offheap.table.Region;
import io.tabhash.offheap.table.Scope;
import java.io.IOException;

/** What opening a map takes, whether in a file or in a buffer. */
final class Opening {
  private Opening() {}

  static void checkPlatform(TableConfig config) {
    Route.require();
    Scope.checkOpen(config);
    if (!ByteRuns.LITTLE_ENDIAN) {
      throw new UnsupportedOperationException("mapped maps need a little-endian processor");
    }
  }

  /**
   * {@return a new map, in a space that is unborn and otherwise zero} The caller has yet to publish
   * its head.
   */
  static MappedTable create(
      Space space, Content content, int valueBytes, TableConfig config, int fullLines) {
    var header = new Header(content, Long.BYTES, valueBytes, 0, config.missingValue().orElse(0));
    Head head = Head.create(space.address(0, Format.BLOCKS), header, config, fullLines);
    var mapping = new Mapping(space, head);
    var table = new MappedTable(mapping, config);
    int entries = Math.min(config.expectedSize(), config.maxSize());
    int least = space.canGrow() ? Growth.FIRST_LINES : fullLines;
    table.writer().growth.plant(Growth.linesFor(entries, head.load, least, fullLines));
    table.ensureCapacity(entries);
    mapping.setWord(Format.RESIZES, 0);
    table.writer().noteSizes();
    return table;
  }

  /** {@return the map in a space} A writer undoes what its predecessor left unfinished. */
  static MappedTable attach(Space space, Head head, TableConfig config) throws IOException {
    var mapping = new Mapping(space, head);
    long segments = mapping.word(Format.SEGMENTS);
    long length = mapping.word(Format.LENGTH);
    if (segments < 1 || segments - 1 > length / Region.bytes(head.segmentLines)) {
      throw new IOException(space.name + " is damaged: it has no room for its segments");
    }
    var table = new MappedTable(mapping, config);
    if (table.writer != null) {
      table.writer.mend();
    } else {
      mapping.renewCache(mapping.word(Format.EPOCH) & -2);
    }
    return table;
  }
}
