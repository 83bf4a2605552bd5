package io.tabhash.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.apache.kafka.common.annotation.InterfaceAudience;
import org.junit.jupiter.api.Test;

class StructureTest {
  private static final JavaClasses MODULE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.tabhash.kafka");

  @Test
  void usesOnlyWhatKafkaMarksAsPublic() {
    assertThat(
            MODULE.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .map(Dependency::getTargetClass)
                .map(JavaClass::getBaseComponentType)
                .filter(type -> type.getName().startsWith("org.apache.kafka."))
                .map(type -> type.reflect().getNestHost())
                .distinct())
        .isNotEmpty()
        .allMatch(type -> type.isAnnotationPresent(InterfaceAudience.Public.class));
  }

  @Test
  void exportsTwoClasses() {
    assertThat(MODULE.stream().filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC)))
        .extracting(JavaClass::getSimpleName)
        .containsExactlyInAnyOrder("TabhashStores", "TabhashSerdes");
  }
}
