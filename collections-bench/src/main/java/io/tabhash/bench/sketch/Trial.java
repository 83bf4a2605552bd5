package io.tabhash.bench.sketch;

import io.tabhash.sketch.BottomKSketch;
import io.tabhash.sketch.HashFamily;
import io.tabhash.sketch.MinHashSketch;

/**
 * What the sketches of one seed say about a set of keys. The two sets that are compared are its
 * first five eighths and its last five eighths; the count is that of their merged sketches.
 *
 * @param countError the estimate over the true count, less 1
 * @param covered68 whether the bounds at confidence 0.68 hold the true count, and so on
 * @param bottomKError the estimated Jaccard similarity less the true one, and so for MinHash
 */
record Trial(
    double countError,
    boolean covered68,
    boolean covered95,
    boolean covered99,
    double bottomKError,
    double minHashError) {

  static Trial run(long[] keys, int k, long seed, HashFamily family) {
    int size = keys.length;
    int unshared = (int) (3L * size / 8);
    double jaccard = (size - 2.0 * unshared) / size;
    var first = new BottomKSketch(k, seed, family);
    var last = new BottomKSketch(k, seed, family);
    first.addAll(keys, 0, size - unshared);
    last.addAll(keys, unshared, size);
    double bottomKJaccard = first.jaccard(last);
    first.merge(last);
    return new Trial(
        first.estimateCount() / size - 1,
        covers(first, 0.68, size),
        covers(first, 0.95, size),
        covers(first, 0.99, size),
        bottomKJaccard - jaccard,
        minHashJaccard(keys, unshared, k, seed, family) - jaccard);
  }

  private static double minHashJaccard(
      long[] keys, int unshared, int k, long seed, HashFamily family) {
    var first = new MinHashSketch(k, seed, family);
    var last = new MinHashSketch(k, seed, family);
    first.addAll(keys, unshared, keys.length - unshared);
    last.merge(first);
    first.addAll(keys, 0, unshared);
    last.addAll(keys, keys.length - unshared, keys.length);
    return first.jaccard(last);
  }

  private static boolean covers(BottomKSketch sketch, double confidence, int size) {
    return sketch.lowerBound(confidence) <= size && size <= sketch.upperBound(confidence);
  }
}
