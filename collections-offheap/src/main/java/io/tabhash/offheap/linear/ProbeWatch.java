package io.tabhash.offheap.linear;

/**
 * Notices when a linear table's hash has stopped spreading its keys: because they arrive in the
 * order of a table with the same seed, which is otherwise quadratic, or were chosen to collide.
 *
 * <p>Lines that insertions pass beyond an allowance build up as debt, and shorter insertions pay it
 * off. A removal cancels it, since one unlucky key that comes and goes proves nothing.
 *
 * <p>So a second debt outlasts removals, and counts only if many different keys ran it up. It
 * catches a table that is emptied at one end while keys arrive everywhere, as by evicting the first
 * entries of each new cursor. No hash cures that for long, so removals also restore the watch's
 * patience.
 *
 * <p>A table that has only gained keys since it grew is judged by its present load. Any other is
 * judged by its highest: after a walk that stopped halfway, or while a snapshot loads, some parts
 * are rightly much fuller than others.
 */
final class ProbeWatch {
  private static final double LOAD_STEP = 0.1;

  /** How many times the limit the debt of a table with removals may reach. */
  private static final int CHURN_LIMITS = 16;

  /** Of the 64 bits of {@link #debtors}, how many stand for many different keys. */
  private static final int MANY_DEBTORS = 48;

  /** Patience returns with a removal for so many slots: about as many writes as a reseed takes. */
  private static final int SLOTS_PER_REMOVAL = 64;

  /** An insertion that passes no more lines than this need not be reported. */
  int allowance;

  private final double highestLoad;
  private final int slotsPerLine;
  private double judgedLoad;
  private long limit;
  private int reseedsAtThisSize;
  private long debt;
  private long churnDebt;

  /** One bit, chosen by its code, for each key that has added to {@link #churnDebt}. */
  private long debtors;

  private long removalsSinceReseed;
  private long lastWrites;
  private int lastSize;

  ProbeWatch(double loadFactor, int slotsPerLine) {
    highestLoad = loadFactor + 0.02; // a table fills on while its successor is zeroed
    this.slotsPerLine = slotsPerLine;
    judgeBy(highestLoad);
  }

  private void judgeBy(double wanted) {
    double load = Math.min(wanted, highestLoad);
    judgedLoad = load;
    double meanSlots = (1 + 1 / ((1 - load) * (1 - load))) / 2; // Knuth, for an insertion
    allowance = 2 + (int) Math.ceil(3 * meanSlots / slotsPerLine);
    // Under a random hash a run of s slots has a chance of about exp(-s * decay).
    double decay = load - 1 - StrictMath.log(load);
    limit = Math.max(32, (long) (40 / (decay * slotsPerLine)));
  }

  /** The writes are all additions, removals and clearings so far. */
  void report(int linesPassed, long code, long writes, int size, int lines) {
    long added = (long) size - lastSize;
    boolean onlyAdded = writes - lastWrites == added;
    double load = onlyAdded ? size / ((double) lines * slotsPerLine) : highestLoad;
    if (load > judgedLoad) {
      judgeBy(load + LOAD_STEP);
    }
    debt = (onlyAdded ? Math.max(0, debt - allowance * added) : 0) + linesPassed;
    long removals = (writes - lastWrites - added) / 2;
    reportChurn(linesPassed, code, removals + added);
    removalsSinceReseed += removals;
    if (removalsSinceReseed > (long) lines * slotsPerLine / SLOTS_PER_REMOVAL) {
      reseedsAtThisSize = 0;
    }
    lastWrites = writes;
    lastSize = size;
  }

  private void reportChurn(int linesPassed, long code, long insertions) {
    long left = churnDebt - allowance * insertions;
    churnDebt = Math.max(0, left) + linesPassed;
    debtors = (left > 0 ? debtors : 0) | 1L << code;
  }

  /** Each reseed doubles the patience, so keys that defeat every hash cannot cause endless ones. */
  boolean isAlarmed() {
    return (debt >> reseedsAtThisSize) > limit
        || ((churnDebt >> reseedsAtThisSize) > CHURN_LIMITS * limit
            && Long.bitCount(debtors) >= MANY_DEBTORS);
  }

  void reseeded() {
    debt = 0;
    churnDebt = 0;
    removalsSinceReseed = 0;
    reseedsAtThisSize++;
  }

  void resized() {
    reseedsAtThisSize = 0;
    churnDebt = 0;
    judgeBy(highestLoad);
  }

  /** Follows {@link #resized} where the table doubled because it was full. */
  void grew(long writes, int size) {
    judgeBy(highestLoad / 2 + LOAD_STEP);
    debt = Math.min(debt, limit);
    lastWrites = writes;
    lastSize = size;
  }
}
