package io.tabhash.bench.experiments.report;

/**
 * A chart, with what the paper says beside what was measured.
 *
 * @param name the anchor in the report, and the name of the chart's file
 * @param setup what was done
 */
public record Figure(
    String name, String setup, String claim, String finding, Chart chart, Pivot table) {}
