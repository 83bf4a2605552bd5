package io.tabhash.user;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.tabhash.OffHeapTable;
import io.tabhash.offheap.IntCuckooSet;
import io.tabhash.offheap.IntLinearSet;
import io.tabhash.offheap.LongLinearSet;
import io.tabhash.offheap.LongLongCuckooMap;
import io.tabhash.offheap.LongLongLinearMap;
import io.tabhash.offheap.LongObjectMap;
import io.tabhash.offheap.LongRecordMap;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The compiler infers a common supertype here, which code in another package must be able to use.
 */
@Tag("once")
class MixedKindsTest {
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aConditionalChoosesBetweenTheKinds(boolean linear) {
    try (var map = linear ? new LongLongLinearMap() : new LongLongCuckooMap();
        var set = linear ? new IntLinearSet() : new IntCuckooSet();
        var either = linear ? new LongObjectMap<String>() : new LongRecordMap(8)) {
      map.put(1, 2);
      set.add(3);
      either.ensureCapacity(100);
      assertThat(map.get(1)).isEqualTo(2);
      assertThat(set.contains(3)).isTrue();
      assertThat(either.capacity()).isGreaterThanOrEqualTo(100);
    }
  }

  @Test
  void aListOfDifferentTablesClosesThemAll() {
    var map = new LongLongLinearMap();
    var set = new LongLinearSet();
    List.of(map, set).forEach(OffHeapTable::close);
    assertThatIllegalStateException().isThrownBy(map::size);
    assertThatIllegalStateException().isThrownBy(set::size);
  }
}
