package io.tabhash.bench.threads;

/**
 * How a shared map is made.
 *
 * @param entries the size that it is given in advance; 0 for its default
 * @param counts whether its values are counters, which maps of objects keep in a {@code LongAdder}
 * @param sections into how many parts BookKeeper's map is cut
 */
public record Setup(int entries, boolean counts, int sections) {}
