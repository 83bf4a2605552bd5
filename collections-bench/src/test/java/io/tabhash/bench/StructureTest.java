package io.tabhash.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The order that docs/architecture.md gives for the command's packages. */
class StructureTest {
  private static final String BENCH = "io.tabhash.bench";

  @Test
  void eachPackageUsesOnlyThoseBelowItInTheManual() throws IOException {
    Map<String, Integer> rows = rowsOfPackages();
    List<JavaClass> classes =
        new ClassFileImporter()
                .withImportOption(location -> !location.contains("jmh_generated"))
                .importPath("target/classes")
                .stream()
                .toList();

    assertThat(classes.stream().map(StructureTest::packageOf).distinct())
        .containsExactlyInAnyOrderElementsOf(rows.keySet());
    assertThat(classes.stream().flatMap(type -> type.getDirectDependenciesFromSelf().stream()))
        .filteredOn(use -> breaksOrder(use, rows))
        .isEmpty();
  }

  private static boolean breaksOrder(Dependency use, Map<String, Integer> rows) {
    String from = packageOf(use.getOriginClass());
    String to = packageOf(use.getTargetClass());
    return !from.equals(to) && rows.containsKey(to) && rows.get(to) <= rows.get(from);
  }

  private static String packageOf(JavaClass type) {
    return type.getPackageName().replaceFirst("\\.calls$", "");
  }

  private static Map<String, Integer> rowsOfPackages() throws IOException {
    List<String> table =
        Files.readAllLines(Path.of("../docs/architecture.md")).stream()
            .dropWhile(line -> !line.startsWith("| `" + BENCH + "`"))
            .takeWhile(line -> line.startsWith("|"))
            .toList();
    Map<String, Integer> rows = new HashMap<>(Map.of(BENCH, 0));
    for (String row : table) {
      Pattern.compile("`(\\.[a-z.]+)`")
          .matcher(row)
          .results()
          .forEach(name -> rows.put(BENCH + name.group(1), table.indexOf(row)));
    }
    return rows;
  }
}
