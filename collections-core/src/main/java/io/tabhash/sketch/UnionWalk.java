package io.tabhash.sketch;

/** Walks the union of two sets of smallest keys, in order of rank. It changes neither. */
final class UnionWalk {
  private final SmallestKeys left;
  private final SmallestKeys right;
  private int leftSlot;
  private int rightSlot;

  private long rank;
  private long key;
  private boolean inBoth;

  UnionWalk(SmallestKeys left, SmallestKeys right) {
    this.left = left;
    this.right = right;
    leftSlot = left.next(-1);
    rightSlot = right.next(-1);
  }

  boolean moveNext() {
    long leftRank = left.rankAt(leftSlot);
    long leftKey = left.keyAt(leftSlot);
    long rightRank = right.rankAt(rightSlot);
    long rightKey = right.keyAt(rightSlot);
    rank = Math.min(leftRank, rightRank);
    if (rank == Ranker.NONE) {
      return false;
    }
    boolean inLeft = !SmallestKeys.precedes(rightRank, rightKey, leftRank, leftKey);
    boolean inRight = !SmallestKeys.precedes(leftRank, leftKey, rightRank, rightKey);
    key = inLeft ? leftKey : rightKey;
    inBoth = inLeft && inRight;
    leftSlot = inLeft ? left.next(leftSlot) : leftSlot;
    rightSlot = inRight ? right.next(rightSlot) : rightSlot;
    return true;
  }

  long rank() {
    return rank;
  }

  long key() {
    return key;
  }

  boolean inBoth() {
    return inBoth;
  }
}
