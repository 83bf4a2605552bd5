package io.tabhash.bench.kafka.local;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * The main class of a {@link Child}. It runs another, and halts the JVM when its time is up or its
 * stdin ends. The parent holds the other end of stdin, so even its {@code kill -9} leaves nothing.
 */
final class Lifeline {
  private static final int ABANDONED = 70;

  private Lifeline() {}

  /** Takes the seconds that it may live, a main class, and that one's arguments. */
  public static void main(String[] args) throws ReflectiveOperationException {
    CompletableFuture.delayedExecutor(Long.parseLong(args[0]), TimeUnit.SECONDS)
        .execute(() -> halt("its " + args[0] + " seconds are up"));
    var watcher = new Thread(Lifeline::awaitEndOfInput, "lifeline");
    watcher.setDaemon(true);
    watcher.start();
    try {
      Object rest = Arrays.copyOfRange(args, 2, args.length);
      Class.forName(args[1]).getMethod("main", String[].class).invoke(null, rest);
    } catch (InvocationTargetException e) {
      e.getTargetException().printStackTrace();
      halt("it failed");
    }
  }

  private static void awaitEndOfInput() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
      halt("its parent is gone");
    } catch (IOException e) {
      halt(e.toString());
    }
  }

  private static void halt(String why) {
    System.err.println("This process stops, since " + why);
    Runtime.getRuntime().halt(ABANDONED);
  }
}
