package io.tabhash.bench.kafka.measure;

/** What is measured of each store. */
enum Figure {
  RECORDS_PER_SECOND("throughput", "records/s", 0),
  GC_TIME("GC time", "ms", 0),
  HEAP("heap", "MiB", 0),
  RESIDENT("resident memory", "MiB", 0),
  RESTORE("restore", "s", 1),
  RESTART("restart", "s", 1),
  GET("get", "ns", 0),
  GET_P99("get p99", "ns", 0),
  PUT("put", "ns", 0),
  PUT_P99("put p99", "ns", 0),
  HEAP_PER_KEY("heap per key", "bytes", 2),
  PREFIX_SCAN("prefix scan", "ms", 2),
  FULL_SCAN("full scan", "ms", 0);

  final String label;
  final String unit;
  final int decimals;

  Figure(String label, String unit, int decimals) {
    this.label = label;
    this.unit = unit;
    this.decimals = decimals;
  }
}
