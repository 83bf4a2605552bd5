package io.tabhash.bench.jit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OwnCallSitesTest {
  /** Lies in the copied package, and must be shared all the same. */
  public interface Loop {
    List<Class<?>> classes();
  }

  /** Stands for timed loops. */
  public static final class Original implements Loop {
    @Override
    public List<Class<?>> classes() {
      return List.of(Original.class, Helper.class, Loop.class);
    }
  }

  private static final class Helper {}

  @Test
  void eachCopyHasClassesOfItsOwnBehindTheSharedInterface() {
    var first = new OwnCallSites<>(Loop.class, Original.class);
    var second = new OwnCallSites<>(Loop.class, Original.class);
    Stream<Loop> loops = Stream.of(new Original(), first.create(), first.create(), second.create());
    assertThat(loops.flatMap(loop -> loop.classes().stream()).distinct().map(Class::getName))
        .hasSize(3 + 3 + 1)
        .containsOnlyOnce(Loop.class.getName());
  }
}
