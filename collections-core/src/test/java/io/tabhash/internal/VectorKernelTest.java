package io.tabhash.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The trials here keep a clock of their own, so nothing hangs on real time. */
@Tag("once")
class VectorKernelTest {
  private static final class Trial implements VectorKernel.Trial {
    private final long compiledNanos;
    private long now;
    private int vectorCalls;

    Trial(long compiledNanos) {
      this.compiledNanos = compiledNanos;
    }

    @Override
    public void vector() {
      now += ++vectorCalls <= 20 ? 10_000 : compiledNanos;
    }

    @Override
    public void scalar() {
      now += 100;
    }

    @Override
    public long nanoTime() {
      return now;
    }
  }

  @Test
  void aLoopIsLetInOnlyOnceItIsCompiled() {
    var trial = new Trial(50);
    assertThat(VectorKernel.warmsUpAndWins(trial)).isTrue();
    assertThat(trial.vectorCalls).isGreaterThan(20);
  }

  @Test
  void aLoopThatIsNoFasterThanItsTwinNeverIs() {
    assertThat(VectorKernel.warmsUpAndWins(new Trial(99))).isFalse();
    assertThat(VectorKernel.warmsUpAndWins(new Trial(150))).isFalse();
  }
}
