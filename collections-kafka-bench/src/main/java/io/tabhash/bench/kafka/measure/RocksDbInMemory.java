package io.tabhash.bench.kafka.measure;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.DataBlockIndexType;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;

/** Tunes RocksDB for single keys, in data that fit in memory. */
public final class RocksDbInMemory implements RocksDBConfigSetter {
  private final Cache cache = new LRUCache(1L << 30);

  @Override
  public void setConfig(String storeName, Options options, Map<String, Object> configs) {
    var table = (BlockBasedTableConfig) options.tableFormatConfig();
    table.setBlockCache(cache);
    table.setDataBlockIndexType(DataBlockIndexType.kDataBlockBinaryAndHash);
    options.setTableFormatConfig(table);
    options.setOptimizeFiltersForHits(false);
    options.setWriteBufferSize(64L << 20);
    options.setMemtableWholeKeyFiltering(true);
    options.setMemtablePrefixBloomSizeRatio(0.05);
  }

  @Override
  public void close(String storeName, Options options) {
    cache.close();
  }
}
