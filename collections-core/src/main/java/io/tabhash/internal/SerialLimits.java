package io.tabhash.internal;

import java.io.InputStream;
import java.io.InvalidClassException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputFilter.FilterInfo;
import java.io.ObjectInputFilter.Status;
import java.io.ObjectInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Asks a stream's {@link ObjectInputFilter} before memory is taken. The JDK asks only about objects
 * and arrays in the stream, and a table's entries are neither. It keeps its running totals to
 * itself, so the filter hears the figures of one table, and checks the totals at the next object.
 */
public final class SerialLimits {
  private final @Nullable ObjectInputFilter filter;

  private record Question(
      @Nullable Class<?> serialClass,
      long arrayLength,
      long depth,
      long references,
      long streamBytes)
      implements FilterInfo {}

  /** Any other stream than an {@link ObjectInputStream} has no limits. */
  public SerialLimits(InputStream stream) {
    filter = stream instanceof ObjectInputStream objects ? objects.getObjectInputFilter() : null;
  }

  /** {@return whether there is a filter} */
  public boolean exist() {
    return filter != null;
  }

  /** Presents a table as an array of its entries, each of which counts as a reference too. */
  public void admitEntries(int entries, long streamBytes) throws InvalidClassException {
    if (rejects(long[].class, entries, entries, streamBytes)) {
      throw refusal("a table of " + entries + " entries in " + streamBytes + " bytes or more");
    }
  }

  /** Presents something that has a length, such as a record or a sketch, as an array. */
  public void admitArray(Class<?> type, long length, String what) throws InvalidClassException {
    if (rejects(type, length, 0, 0)) {
      throw refusal(what + length);
    }
  }

  /** An allow-list need not name the array's class. If it does not, it is asked without one. */
  private boolean rejects(Class<?> array, long length, long references, long bytes) {
    return exist()
        && rejects(new Question(array, length, 1, references, bytes))
        && (!rejects(new Question(array, 0, 1, 0, 0))
            || rejects(new Question(null, length, 1, references, bytes)));
  }

  /** Null is a refusal, as it is for the JDK. */
  private boolean rejects(Question question) {
    Status status = filter == null ? Status.ALLOWED : filter.checkInput(question);
    return status == null || status == Status.REJECTED;
  }

  private static InvalidClassException refusal(String what) {
    return new InvalidClassException("filter status: REJECTED, for " + what);
  }
}
