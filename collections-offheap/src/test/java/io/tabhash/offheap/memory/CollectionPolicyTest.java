package io.tabhash.offheap.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Whole lives of programs, on a machine with room for 16,000 units and a slack of 100. */
@Tag("once")
class CollectionPolicyTest {
  private static final long ROOM = 16_000;

  private final CollectionPolicy policy = new CollectionPolicy(100, () -> ROOM);
  private final List<Long> collectedAt = new ArrayList<>();
  private long held;
  private long dropped;
  private long peak;

  private void open(int tables, long size) {
    for (int i = 0; i < tables; i++) {
      long live = held + dropped;
      if (policy.isDue(live)) {
        collectedAt.add(live);
        if (dropped > 0) {
          policy.foundDroppedTable();
        }
        dropped = 0;
        policy.collected(live, held);
      }
      policy.allocated(size);
      held += size;
      peak = Math.max(peak, held + dropped);
    }
  }

  private void closeAll() {
    held = 0;
    policy.fellTo(dropped);
  }

  private void openAndDrop(int tables, long size) {
    for (int i = 0; i < tables; i++) {
      open(1, size);
      held -= size;
      dropped += size;
    }
  }

  @Test
  void aProgramThatClosesItsTablesIsAskedOnce() {
    for (int round = 0; round < 50; round++) {
      open(15 * round, 10);
      closeAll();
    }
    assertThat(collectedAt).containsExactly(120L);
  }

  @Test
  void oneThatDropsThemStaysNearTheSlack() {
    openAndDrop(10_000, 10);
    assertThat(peak).isLessThan(150);
  }

  @Test
  void oneThatStartsToDropThemLateNeverFillsTheMachine() {
    open(300, 10);
    openAndDrop(10_000, 10);

    assertThat(peak).isLessThan(ROOM * 6 / 10);
    assertThat(collectedAt.get(collectedAt.size() - 1)).isLessThan(2 * held + 50);
  }

  @Test
  void oneThatReallyNeedsTheMachineIsAskedOnlyOnItsFirstWayUp() {
    open(1500, 10);
    List<Long> firstWayUp = List.copyOf(collectedAt);
    for (int round = 0; round < 20; round++) {
      closeAll();
      open(1500, 10);
    }
    assertThat(collectedAt).isEqualTo(firstWayUp).hasSizeBetween(2, 5);
  }
}
