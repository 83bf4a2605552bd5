package io.tabhash.offheap;

/**
 * Notices when a linear table's hash has stopped spreading its keys: because they arrive in the
 * order of a table with the same seed, which is otherwise quadratic, or were chosen to collide.
 *
 * <p>Lines that insertions pass beyond an allowance build up as debt, and shorter insertions pay it
 * off. A removal cancels it, since one unlucky key that comes and goes proves nothing.
 */
final class ProbeWatch {
  /** An insertion that passes no more lines than this need not be reported. */
  final int allowance;

  private final long baseLimit;
  private long limit;
  private long debt;
  private long lastChanges;
  private int lastSize;

  ProbeWatch(double loadFactor, int slotsPerLine) {
    double load = loadFactor + 0.02; // the highest that a growing table reaches
    double meanSlots = (1 + 1 / ((1 - load) * (1 - load))) / 2; // Knuth, for an insertion
    allowance = 2 + (int) Math.ceil(3 * meanSlots / slotsPerLine);
    // Under a random hash a run of s slots has a chance of about exp(-s * decay).
    double decay = load - 1 - Math.log(load);
    baseLimit = Math.max(32, (long) (40 / (decay * slotsPerLine)));
    limit = baseLimit;
  }

  void report(int linesPassed, long changes, int size) {
    long added = (long) size - lastSize;
    boolean onlyAdded = changes - lastChanges == added;
    debt = (onlyAdded ? Math.max(0, debt - allowance * added) : 0) + linesPassed;
    lastChanges = changes;
    lastSize = size;
  }

  boolean isAlarmed() {
    return debt > limit;
  }

  /** Doubles the patience, so that keys which defeat every hash cannot cause endless reseeds. */
  void reseeded() {
    debt = 0;
    limit = 2 * limit;
  }

  void resized() {
    limit = baseLimit;
  }
}
