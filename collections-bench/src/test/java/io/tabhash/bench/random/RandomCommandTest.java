package io.tabhash.bench.random;

import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.bench.cli.Cli;
import io.tabhash.random.TabulationRandom;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RandomCommandTest {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final StringWriter err = new StringWriter();

  @ParameterizedTest
  @ValueSource(ints = {0, 13, 65_536, 65_541})
  void writesTheNumbersLeastSignificantByteFirst(int length) {
    assertThat(run(out, "--seed", "-7", "--bytes", "" + length)).isZero();
    assertThat(out.toByteArray()).isEqualTo(bytes(TabulationRandom.of(-7), length));
  }

  @Test
  void rawLeavesOutTheMixer() {
    assertThat(run(out, "--seed", "1", "--raw", "--bytes", "64")).isZero();
    assertThat(out.toByteArray()).isEqualTo(bytes(TabulationRandom.raw(1), 64));
  }

  @Test
  void aClosedPipeEndsItQuietly() throws IOException {
    Pipe pipe = Pipe.open();
    pipe.source().close();
    try (OutputStream sink = Channels.newOutputStream(pipe.sink())) {
      assertThat(run(sink, "--seed", "1")).isZero();
    }
    assertThat(err.toString()).isEmpty();
  }

  @Test
  void anyOtherFailureIsReported() throws IOException {
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();
    assertThat(run(closed, "--seed", "1")).isEqualTo(1);
    assertThat(err.toString()).contains("cannot write to stdout");
  }

  @Test
  void badOptionsWriteNothing() {
    assertThat(run(out, "--seed", "1", "--bytes", "-1")).isEqualTo(2);
    assertThat(run(out, "--bytes", "1")).isEqualTo(2);
    assertThat(err.toString()).contains("must not be negative", "--seed");
    assertThat(out.size()).isZero();
  }

  private int run(OutputStream sink, String... args) {
    return Cli.commandLine(new RandomCommand(sink)).setErr(new PrintWriter(err)).execute(args);
  }

  private static byte[] bytes(TabulationRandom random, int length) {
    byte[] bytes = new byte[length];
    for (int i = 0; i < length; i++) {
      bytes[i] = (byte) (random.at(i / 8) >>> (8 * (i % 8)));
    }
    return bytes;
  }
}
