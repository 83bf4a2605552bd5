package io.tabhash.generator;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GeneratorTest {
  private static final Variant INT_LONG = new Variant("Int", "Long", "Linear");
  private static final Variant LONG_INT = new Variant("Long", "Int", "Cuckoo");
  private static final Variant LONG_DOUBLE = new Variant("Long", "Double", "Linear");

  @Test
  void changesMarkedTypesOnly() {
    String master = "@Value long get(@Key long key, long address, Map<@Key Long, @Value Long> m)";
    assertThat(rewrite(INT_LONG, master))
        .isEqualTo("long get(int key, long address, Map<Integer, Long> m)");
    assertThat(rewrite(LONG_INT, master))
        .isEqualTo("int get(long key, long address, Map<Long, Integer> m)");
  }

  @Test
  void renamesOnlyWholeNamesOfTheProjectsClasses() {
    String master = "LongLongLinearMap LongLongLinearMapper LongAdder LongValues LongKeys";
    assertThat(rewrite(LONG_INT, master, "LongIntCuckooMap", "IntValues", "IntKeys"))
        .isEqualTo("LongIntCuckooMap LongLongLinearMapper LongAdder IntValues LongKeys");
  }

  @Test
  void importsARenamedClassFromItsOwnPackage() {
    String master = "import linear.LongLongLinearTable; import linear.Move; import a.LongAdder;";
    assertThat(rewrite(LONG_INT, master, "LongIntCuckooTable", "Move"))
        .isEqualTo("import own.LongIntCuckooTable; import linear.Move; import a.LongAdder;");
  }

  @Test
  void followsFunctionsFromKeyToValue() {
    assertThat(rewrite(LONG_INT, "@KeyToValue LongUnaryOperator f; f.applyAsLong(k)"))
        .isEqualTo("java.util.function.LongToIntFunction f; f.applyAsInt(k)");
  }

  @Test
  void aMapOfObjectsNarrowsItsIndexWithItsKeys() {
    String master = "LongObjectMap LongLongLine";
    assertThat(Variant.declaredBy("@Master(Axis.KEY_AND_VALUE)"))
        .map(variant -> rewrite(variant, master, "IntObjectMap", "IntIntLine", "IntLongLine"))
        .containsExactly("IntObjectMap IntIntLine");
  }

  @Test
  void refusesAMarkedTypeThatItDoesNotKnow() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> rewrite(INT_LONG, "@Key LongAdder sum"))
        .withMessageContaining("LongAdder");
  }

  @Test
  void doublesGetTheirOwnTypesAndOperations() {
    String master = "@Value long v = LongValues.narrow(w); @KeyToValue LongUnaryOperator f";
    assertThat(rewrite(LONG_DOUBLE, master, "DoubleValues"))
        .isEqualTo("double v = DoubleValues.narrow(w); java.util.function.LongToDoubleFunction f");
  }

  @Test
  void refusesACastThatWouldTakeADoublesBitsForANumber() {
    String master = "long wide;\nreturn (@Value long) wide;";
    assertThat(rewrite(LONG_INT, master)).endsWith("(int) wide;");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> rewrite(LONG_DOUBLE, master))
        .withMessageContainingAll("line 2", "LongValues.narrow");
  }

  @Test
  void doublesLoseTheMethodsForIntegersAndKeepTheirLineNumbers() {
    String master =
        """
          /** Kept. */
          int a() {}
          /** Dropped. */
          @IntegersOnly
          int b() {
            if (x) {
            }
          }
          int c() {}
        """;
    assertThat(rewrite(LONG_INT, master)).contains("Dropped", "int b()");
    assertThat(rewrite(LONG_DOUBLE, master).lines().map(String::strip))
        .containsExactly("/** Kept. */", "int a() {}", "", "", "", "", "", "", "int c() {}");
  }

  @Test
  void writesEveryCombinationAndDropsStaleFiles(@TempDir Path in, @TempDir Path out)
      throws IOException {
    Files.writeString(
        in.resolve("LongLongLine.java"), "@Master({KEY, NO_VALUE})\nclass LongLongLine {}");
    Files.writeString(out.resolve("Stale.java"), "");
    Generator.main(new String[] {out.toString(), in.toString()});
    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder("IntLongLine.java", "LongVoidLine.java", "IntVoidLine.java");
    assertThat(Files.readAllLines(out.resolve("IntVoidLine.java")).get(1))
        .isEqualTo("class IntVoidLine {}");
  }

  private static String rewrite(Variant variant, String master, String... classes) {
    var packages = Stream.of(classes).collect(toMap(name -> name, name -> "own"));
    return new Rewriter(variant, packages).rewrite(master);
  }
}
