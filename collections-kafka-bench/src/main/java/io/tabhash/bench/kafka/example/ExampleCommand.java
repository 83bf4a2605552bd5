package io.tabhash.bench.kafka.example;

import io.tabhash.bench.kafka.local.LocalBroker;
import io.tabhash.bench.kafka.local.Workspace;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Runs {@link PageViews} on a broker of its own. */
@Command(
    name = "example",
    description = "Starts a broker on 127.0.0.1, counts page views and visitors on it, and stops.")
public final class ExampleCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws Exception {
    PrintWriter err = spec.commandLine().getErr();
    err.println("Starting a broker on 127.0.0.1");
    err.flush();
    try (var workspace = new Workspace(Duration.ofMinutes(10));
        var broker = new LocalBroker(workspace)) {
      PrintWriter out = spec.commandLine().getOut();
      out.print(PageViews.run(broker.address(), workspace.newFolder()));
      out.flush();
    }
    return 0;
  }
}
