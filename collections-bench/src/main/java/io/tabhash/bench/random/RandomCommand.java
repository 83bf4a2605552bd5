package io.tabhash.bench.random;

import io.tabhash.bench.cli.InputException;
import io.tabhash.bench.cli.RunException;
import io.tabhash.random.TabulationRandom;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code tabhash random}: a generator's stream, for test batteries and other programs. */
@Command(
    name = "random",
    sortOptions = false,
    description = {
      "Writes a stream of random bytes to stdout.",
      "The bytes are TabulationRandom's 64-bit numbers, least significant byte first. They are"
          + " not for cryptography."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  tabhash random --seed 1 --bytes 1000000 > random.bin",
      "  tabhash random --seed 1 | dieharder -g 200 -a"
    })
public final class RandomCommand implements Runnable {
  private static final int BLOCK = 8192;

  @Option(
      names = "--seed",
      required = true,
      paramLabel = "N",
      description = "The same seed gives the same bytes.")
  private long seed;

  @Option(
      names = "--raw",
      description = "Leave out the mixer: the paper's generator, which test batteries reject.")
  private boolean raw;

  @Option(
      names = "--bytes",
      paramLabel = "N",
      description = "Stop after N bytes. Default: go on until the pipe is closed.")
  private long bytes = Long.MAX_VALUE;

  private final OutputStream out;

  /** Writes to the standard output; not through System.out, which would hide a closed pipe. */
  public RandomCommand() {
    this(new FileOutputStream(FileDescriptor.out));
  }

  RandomCommand(OutputStream out) {
    this.out = out;
  }

  @Override
  public void run() {
    if (bytes < 0) {
      throw new InputException("--bytes must not be negative, but is " + bytes);
    }
    try {
      write(raw ? TabulationRandom.raw(seed) : TabulationRandom.of(seed));
    } catch (IOException e) {
      if (!ClosedPipe.caused(e)) {
        throw new RunException("cannot write to stdout: " + e.getMessage());
      }
    }
  }

  private void write(TabulationRandom random) throws IOException {
    long[] numbers = new long[BLOCK];
    var block = ByteBuffer.allocate(BLOCK * Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (long left = bytes; left > 0; left -= block.capacity()) {
      random.fill(numbers);
      block.asLongBuffer().put(numbers);
      out.write(block.array(), 0, (int) Math.min(left, block.capacity()));
    }
  }
}
