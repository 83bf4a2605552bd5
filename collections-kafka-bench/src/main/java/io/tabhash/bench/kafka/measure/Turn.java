package io.tabhash.bench.kafka.measure;

import io.tabhash.bench.cli.ChildJvm;
import io.tabhash.bench.kafka.local.Figures;
import io.tabhash.bench.kafka.local.LocalBroker;
import io.tabhash.bench.kafka.local.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** One store's part in one round: all its figures, from JVMs that run one after the other. */
record Turn(
    Workspace workspace, LocalBroker broker, Store store, int keys, boolean cached, int number) {
  /** {@return more than any one of those JVMs needs} */
  static Duration limit(int keys) {
    return Duration.ofMinutes(3).plusMillis(keys / 5);
  }

  Figures run() throws IOException, InterruptedException {
    broker.createTopic(CountingRun.outputOf(application()), 1);
    Path folder = workspace.newFolder();
    Figures figures = life(folder.resolve("first"), Figure.RECORDS_PER_SECOND);
    figures.setAll(life(folder.resolve("empty"), Figure.RESTORE));
    if (store.keepsFiles()) {
      figures.setAll(life(folder.resolve("first"), Figure.RESTART));
    } else {
      figures.set(Figure.RESTART, figures.get(Figure.RESTORE));
    }
    broker.deleteTopics(application());
    long forScans = (64L * keys) >> 20;
    figures.setAll(jvm(forScans, CallsRun.class, store.name(), keys, folder.resolve("calls")));
    Workspace.delete(folder);
    return figures;
  }

  private String application() {
    return "turn-" + number + "-" + store;
  }

  private Figures life(Path folder, Figure purpose) throws IOException, InterruptedException {
    return jvm(
        0,
        CountingRun.class,
        store.name(),
        keys,
        folder,
        broker.address(),
        application(),
        purpose,
        cached);
  }

  /** It gets this JVM's flags, which come from {@code TABHASH_OPTS}, but a heap of its own size. */
  private Figures jvm(long extraMebibytes, Class<?> main, Object... args)
      throws IOException, InterruptedException {
    long heap = store.heapMebibytes(keys) + extraMebibytes;
    var flags = new ArrayList<>(ChildJvm.inheritedFlags());
    flags.addAll(List.of("-Xms" + heap + "m", "-Xmx" + heap + "m"));
    try (var child = workspace.start(flags, main, args)) {
      return child.result(limit(keys));
    }
  }
}
