package io.tabhash.offheap.view;

import io.tabhash.TableStats;

/** The statistics of a table. */
public record Stats(long resizes, long reseeds, double meanProbeLines, int maxProbeLines)
    implements TableStats {}
