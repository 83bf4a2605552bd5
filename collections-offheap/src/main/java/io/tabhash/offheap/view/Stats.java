package io.tabhash.offheap.view;

import io.tabhash.Hashing;
import io.tabhash.TableStats;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The statistics of a table. Its methods are written out, since JDK 17 keeps the class loader of a
 * record whose own have run.
 */
public record Stats(
    long resizes, long reseeds, double meanProbeLines, int maxProbeLines, Hashing hashing)
    implements TableStats {
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Stats that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return "Stats[resizes=%s, reseeds=%s, meanProbeLines=%s, maxProbeLines=%s, hashing=%s]"
        .formatted(parts().toArray());
  }

  private List<Object> parts() {
    return List.of(resizes, reseeds, meanProbeLines, maxProbeLines, hashing);
  }
}
