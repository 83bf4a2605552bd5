package io.tabhash.offheap.search;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;

/** Lets tests see which code searches a line. */
public final class Steps {
  private Steps() {}

  /** {@return whether such lines are searched by vectors now} */
  public static boolean runsVectors(int keys, int keyBytes) {
    var target = Step.searching(keys, keyBytes).site.getTarget();
    return MethodHandles.reflectAs(Method.class, target).getDeclaringClass() != ScalarLines.class;
  }
}
