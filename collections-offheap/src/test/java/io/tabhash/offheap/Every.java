package io.tabhash.offheap;

import static org.junit.jupiter.params.provider.EnumSource.Mode.MATCH_ALL;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Marks a test that takes a {@link TableType}, and says which types it runs for. */
final class Every {
  private Every() {}

  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @EnumSource(TableType.class)
  @interface Type {}

  /** Those that take native memory of their own. */
  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @EnumSource(value = TableType.class, mode = MATCH_ALL, names = "(?!.*MAPPED).*")
  @interface TypeInMemory {}

  /** Those for one writer at a time. */
  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @EnumSource(value = TableType.class, mode = MATCH_ALL, names = ".*(LINEAR|CUCKOO|MAPPED).*")
  @interface PlainType {}

  /** Those that probe linearly, and grow without a pause. */
  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @EnumSource(value = TableType.class, mode = MATCH_ALL, names = ".*(LINEAR|CONCURRENT|MAPPED).*")
  @interface ProbingType {}

  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @EnumSource(value = TableType.class, mode = MATCH_ALL, names = ".*MAP")
  @interface MapType {}

  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @EnumSource(value = TableType.class, mode = MATCH_ALL, names = "(?!.*DOUBLE).*MAP")
  @interface IntegerMapType {}

  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @EnumSource(value = TableType.class, mode = MATCH_ALL, names = ".*SET")
  @interface SetType {}

  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @EnumSource(value = TableType.class, mode = MATCH_ALL, names = ".*LINEAR.*")
  @interface LinearType {}

  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @EnumSource(value = TableType.class, mode = MATCH_ALL, names = ".*CUCKOO.*")
  @Tag(TableType.TABULATED)
  @interface CuckooType {}
}
