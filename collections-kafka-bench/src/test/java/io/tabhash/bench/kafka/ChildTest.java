package io.tabhash.bench.kafka;

import static io.tabhash.bench.kafka.Cluster.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.tabhash.bench.cli.RunException;
import io.tabhash.bench.kafka.local.Child;
import io.tabhash.bench.kafka.local.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** No wait for another process is endless, and none is left running. */
class ChildTest {
  /** Fails if it has an argument, and otherwise does nothing for long. */
  public static final class Idler {
    private Idler() {}

    public static void main(String[] args) throws InterruptedException {
      if (args.length > 0) {
        throw new IllegalStateException(args[0]);
      }
      Thread.sleep(2 * PATIENCE.toMillis());
    }
  }

  @Test
  void aChildStopsByItself() throws IOException {
    try (var workspace = new Workspace(Duration.ofSeconds(1))) {
      Child child = workspace.start(List.of(), Idler.class);
      assertThatExceptionOfType(RunException.class)
          .isThrownBy(() -> child.result(PATIENCE))
          .withMessageContaining("seconds are up");
    }
  }

  @Test
  void aFailureEndsTheWaitAndShowsItsCause() throws IOException {
    try (var workspace = new Workspace(PATIENCE)) {
      Child child = workspace.start(List.of(), Idler.class, "no luck");
      assertThatExceptionOfType(RunException.class)
          .isThrownBy(() -> child.await("started", PATIENCE, figures -> true))
          .withMessageContainingAll("Idler has not started", "exit code", "no luck");
    }
  }

  @Test
  void closingTheWorkspaceLeavesNothing() throws IOException {
    var workspace = new Workspace(PATIENCE);
    Path folder = workspace.newFolder();
    Child child = workspace.start(List.of(), Idler.class);
    assertThatExceptionOfType(RunException.class)
        .isThrownBy(() -> child.await("started", Duration.ZERO, figures -> true))
        .withMessageContaining("time is up");
    workspace.close();
    assertThat(child.handle().isAlive()).isFalse();
    assertThat(folder.getParent()).doesNotExist();
  }
}
