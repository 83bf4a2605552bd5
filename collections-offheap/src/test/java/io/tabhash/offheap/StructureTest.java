package io.tabhash.offheap;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.tabhash.OffHeapTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md for packages and public classes. */
@Tag("once")
@Tag(TableType.TABULATED)
@Tag("anyJdk")
class StructureTest {
  private static final String OFFHEAP = "io.tabhash.offheap";
  private static final Set<String> EXPORTED =
      Set.of("io.tabhash", "io.tabhash.hash", "io.tabhash.random", "io.tabhash.sketch", OFFHEAP);

  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.tabhash");

  @Test
  void dependenciesBetweenPackagesPointOneWay() {
    slices().matching("io.(**)").should().beFreeOfCycles().check(LIBRARY);
  }

  @Test
  void eachPackageUsesOnlyThoseBelowItInTheManual() throws IOException {
    List<String> order =
        Files.readString(Path.of("../docs/architecture.md"))
            .lines()
            .dropWhile(line -> !line.startsWith("| `" + OFFHEAP + "`"))
            .takeWhile(line -> line.startsWith("|"))
            .map(row -> row.split("`", -1)[1])
            .map(name -> name.startsWith(".") ? OFFHEAP + name : name)
            .toList();
    Set<JavaClass> classes = LIBRARY.getPackage(OFFHEAP).getClassesInPackageTree();

    assertThat(classes.stream().map(JavaClass::getPackageName).distinct())
        .containsExactlyInAnyOrderElementsOf(order);
    assertThat(classes.stream().flatMap(type -> type.getDirectDependenciesFromSelf().stream()))
        .filteredOn(use -> order.contains(use.getTargetClass().getPackageName()))
        .filteredOn(
            use ->
                order.indexOf(use.getTargetClass().getPackageName())
                    < order.indexOf(use.getOriginClass().getPackageName()))
        .isEmpty();
  }

  @Test
  void noExportedClassHasAHiddenSupertype() {
    assertThat(LIBRARY.stream().filter(StructureTest::isExported))
        .hasSizeGreaterThan(30)
        .allSatisfy(
            type ->
                assertThat(type.getAllClassesSelfIsAssignableTo())
                    .allMatch(above -> above.getName().startsWith("java.") || isExported(above)));
  }

  @Test
  void theTablesPackageHoldsOnlyPublicClasses() {
    assertThat(LIBRARY.getPackage(OFFHEAP).getClasses())
        .filteredOn(type -> !type.getSimpleName().equals("package-info"))
        .allMatch(StructureTest::isExported);
  }

  /** A copy of its fields is then the same table, and carries no address that could go stale. */
  @Test
  void aPublicTableHasOneFinalFieldForItsEngine() {
    List<JavaClass> tables =
        LIBRARY.getPackage(OFFHEAP).getClasses().stream()
            .filter(
                type ->
                    type.isAssignableTo(OffHeapTable.class)
                        || type.isEquivalentTo(LongLongDictionary.class))
            .toList();
    assertThat(tables)
        .hasSize(24)
        .allSatisfy(
            type ->
                assertThat(type.getAllFields())
                    .filteredOn(field -> !field.getModifiers().contains(JavaModifier.STATIC))
                    .singleElement()
                    .matches(field -> field.getModifiers().contains(JavaModifier.FINAL))
                    .matches(field -> !field.getRawType().isPrimitive()));
  }

  private static boolean isExported(JavaClass type) {
    return EXPORTED.contains(type.getPackageName())
        && type.getModifiers().contains(JavaModifier.PUBLIC);
  }
}
