package io.tabhash.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.AccessTarget;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.common.annotation.InterfaceAudience;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class StructureTest {
  private static final JavaClasses MODULE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.tabhash.kafka");

  @Test
  @Tag(Task.NEWEST)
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

  /** The compiler has checked this for the newest version alone. */
  @Test
  void implementsEveryMethodThatThisKafkaDeclares() {
    assertThat(KafkaVersion.name()).isEqualTo(Task.KAFKA);
    assertThat(
            MODULE.stream()
                .map(JavaClass::reflect)
                .filter(type -> !Modifier.isAbstract(type.getModifiers()))
                .flatMap(type -> Arrays.stream(type.getMethods())))
        .isNotEmpty()
        .noneMatch(method -> Modifier.isAbstract(method.getModifiers()));
  }

  @Test
  void callsOnlyWhatThisKafkaHasButForTheLevelOfATransactionalQuery() {
    assertThat(
            MODULE.stream()
                .flatMap(type -> type.getAccessesFromSelf().stream())
                .map(JavaAccess::getTarget)
                .filter(target -> target.getOwner().getName().startsWith("org.apache.kafka."))
                .filter(target -> target.resolveMember().isEmpty())
                .map(AccessTarget::getName))
        .isEqualTo(Task.kafkaIsAtLeast(4, 4) ? List.of() : List.of("getIsolationLevel"));
  }

  @Test
  void exportsTwoClasses() {
    assertThat(MODULE.stream().filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC)))
        .extracting(JavaClass::getSimpleName)
        .containsExactlyInAnyOrder("TabhashStores", "TabhashSerdes");
  }
}
