package io.tabhash;

/**
 * Thrown on adding a key to a table that holds its {@link TableConfig#maxSize(int) maxSize}, or on
 * a write that would take a {@code BytesMap} past its {@code maxBytes}, or a {@code TableScope}
 * past its cap. A call on one key, and {@code setEntries}, leave the table unchanged. A batch,
 * {@code putAll} or {@code addAll} has written the entries before the refused one, and none after
 * it. The message says so, with the index if they came in an array.
 */
public final class TableFullException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  /**
   * Creates the exception.
   *
   * @param maxSize the cap that was reached
   */
  public TableFullException(int maxSize) {
    super("the table is full: it holds its maxSize of " + maxSize + " entries");
  }

  /**
   * Creates the exception for entries that were refused all at once.
   *
   * @param message what did not fit
   */
  public TableFullException(String message) {
    super(message);
  }
}
