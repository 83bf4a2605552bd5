package io.tabhash.bench.experiments.suite;

import io.tabhash.bench.experiments.results.Estimate;
import io.tabhash.bench.experiments.results.Row;

/** A place on a chart's horizontal axis, where several schemes and a formula have a row each. */
record Point(String measure, String keys, String parameter, double x) {
  Row row(String scheme, Estimate estimate) {
    return new Row(measure, keys, scheme, parameter, x, estimate);
  }
}
