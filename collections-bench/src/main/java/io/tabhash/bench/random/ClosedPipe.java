package io.tabhash.bench.random;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Objects;

/**
 * Tells a reader that has left from a real failure, such as a full disk. Java reports both as a
 * plain IOException in the user's language, so the words are learnt by breaking a pipe of our own.
 */
final class ClosedPipe {
  private ClosedPipe() {}

  static boolean caused(IOException failure) {
    String message = String.valueOf(failure.getMessage());
    try {
      writeToClosedPipe();
    } catch (IOException brokenPipe) {
      if (Objects.equals(brokenPipe.getMessage(), message)) {
        return true;
      }
    }
    return message.contains("pipe");
  }

  private static void writeToClosedPipe() throws IOException {
    Pipe pipe = Pipe.open();
    pipe.source().close();
    try (Pipe.SinkChannel sink = pipe.sink()) {
      sink.write(ByteBuffer.allocate(1));
    }
  }
}
