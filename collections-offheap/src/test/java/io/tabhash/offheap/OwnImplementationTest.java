package io.tabhash.offheap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.tabhash.LongLongMap;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A user's own class, such as a wrapper, that has only the methods without a default. */
@Tag("once")
class OwnImplementationTest {
  private static LongLongMap wrapperOf(LongLongMap map) {
    InvocationHandler handler =
        (proxy, method, arguments) ->
            method.isDefault()
                ? InvocationHandler.invokeDefault(proxy, method, arguments)
                : method.invoke(map, arguments);
    return (LongLongMap)
        Proxy.newProxyInstance(
            LongLongMap.class.getClassLoader(), new Class<?>[] {LongLongMap.class}, handler);
  }

  @Test
  void itCountsDownToZeroAndHasNoCopyOrMetrics() {
    try (var map = new LongLongLinearMap(TableType.SEEDED.missingValue(-1))) {
      LongLongMap wrapper = wrapperOf(map);
      assertThat(wrapper.addOrRemove(1, 2)).isEqualTo(2);
      assertThat(wrapper.addOrRemove(2, 5)).isEqualTo(5);
      assertThat(wrapper.addOrRemove(2, -5)).isZero();
      assertThat(wrapper.addOrRemove(3, 0)).isZero();
      assertThat(map.asMap()).isEqualTo(Map.of(1L, 2L));

      assertThrows(UnsupportedOperationException.class, wrapper::copy);
      assertThrows(UnsupportedOperationException.class, wrapper::metrics);
    }
  }
}
