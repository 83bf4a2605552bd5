package io.tabhash.bench.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.bench.cli.Cli;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  @ParameterizedTest
  @CsvSource({
    "measure --size 51M, at most 50000000",
    "measure --size 0, not a count",
    "measure --rounds 0, --rounds is 0",
    "measure --against redis, redis",
    "measure --against redis, 'one of [tabhash, in-memory, rocksdb, rocksdb-tuned] but'",
    "'measure --against Tabhash,in-memory,IN-MEMORY,in_memory,ROCKSDB_TUNED --size 51M', at most",
    "exampel, example"
  })
  void refusesBadOptionsBeforeItStartsABroker(String options, String message) {
    var err = new StringWriter();
    int status =
        Cli.commandLine(Main.class).setErr(new PrintWriter(err)).execute(options.split(" ", -1));
    assertThat(status).isEqualTo(2);
    assertThat(err.toString()).contains(message);
  }
}
