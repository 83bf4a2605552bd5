package io.tabhash.offheap.view;

import io.tabhash.Hashing;
import io.tabhash.TableStats;

/** The statistics of a table. */
public record Stats(
    long resizes, long reseeds, double meanProbeLines, int maxProbeLines, Hashing hashing)
    implements TableStats {}
