package io.tabhash;

/** A reusable walk over a map of records, by the rules of {@link LongLongCursor}. */
public interface LongRecordCursor extends LongCursor {
  /** {@return the handle of the current record} */
  long handle();
}
