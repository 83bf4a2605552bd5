package io.tabhash.offheap;

import io.tabhash.TableStats;

/** The statistics of a table. */
record Stats(long resizes, long reseeds, double meanProbeLines, int maxProbeLines)
    implements TableStats {}
