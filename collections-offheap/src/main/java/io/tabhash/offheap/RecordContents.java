package io.tabhash.offheap;

import java.util.Map;
import java.util.Objects;

/**
 * All that a {@link LongRecordMap} holds, on the heap. Its JSON has these two fields.
 *
 * @param recordBytes the size of a record
 * @param entries each key's record
 */
public record RecordContents(int recordBytes, Map<Long, byte[]> entries) {
  /**
   * Checks the records, and copies nothing.
   *
   * @param recordBytes the size of a record
   * @param entries each key's record
   * @throws IllegalArgumentException if a record has another size
   */
  public RecordContents {
    Objects.requireNonNull(entries, "entries");
    entries.forEach(
        (key, record) -> {
          if (Objects.requireNonNull(record, "record").length != recordBytes) {
            throw new IllegalArgumentException(
                "the record of key "
                    + key
                    + " has "
                    + record.length
                    + " bytes, not "
                    + recordBytes);
          }
        });
  }
}
