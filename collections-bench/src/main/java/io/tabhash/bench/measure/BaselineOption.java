package io.tabhash.bench.measure;

import io.tabhash.bench.race.Build;
import io.tabhash.bench.race.Contender;
import io.tabhash.bench.race.Subject;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --baseline} option, as a picocli mixin. */
final class BaselineOption {
  @Option(
      names = "--baseline",
      paramLabel = "JAR",
      description = "Another build's tabhash.jar, whose tables then race beside this build's.")
  private @Nullable Path jar;

  boolean isGiven() {
    return jar != null;
  }

  /** {@return these contenders, and their twins in the other build} */
  List<Contender> join(List<Contender> named) {
    Stream<Contender> twins = isGiven() ? named.stream().map(Contender::baseline) : Stream.empty();
    return Measurement.sorted(Stream.concat(named.stream(), twins).toList());
  }

  /** {@return what makes the tables of both builds} */
  Subject.Factory tables() {
    return jar == null ? Contender::create : Build.in(jar).asBaseline();
  }
}
