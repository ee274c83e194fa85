package org.quantumstar.bench;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import org.quantumstar.core.method.Method;

/** The rules that docs/architecture.md states. */
class ArchitectureTest {
  private static final String BENCH = "org.quantumstar.bench..";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("org.quantumstar");

  @Test
  void arrowsBetweenModulesNeverPointBack() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("core")
        .definedBy("org.quantumstar.core..")
        .optionalLayer("oracles")
        .definedBy("org.quantumstar.oracles..")
        .optionalLayer("tensornet")
        .definedBy("org.quantumstar.tensornet..")
        .optionalLayer("trees")
        .definedBy("org.quantumstar.trees..")
        .layer("bench")
        .definedBy(BENCH)
        .whereLayer("bench")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("oracles")
        .mayOnlyBeAccessedByLayers("bench")
        .whereLayer("trees")
        .mayOnlyBeAccessedByLayers("bench")
        .whereLayer("tensornet")
        .mayOnlyBeAccessedByLayers("trees", "bench")
        .ensureAllClassesAreContainedInArchitecture()
        .check(CLASSES);
  }

  @Test
  void oraclesShareNoCodeWithTheHierarchyThatTheyCheck() {
    noClasses()
        .that()
        .resideInAPackage("org.quantumstar.oracles..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.quantumstar.core.hierarchy..")
        .allowEmptyShould(true)
        .check(CLASSES);
  }

  @Test
  void theWorkbenchUsesNoLibrarysInternals() {
    noClasses()
        .that()
        .resideInAPackage(BENCH)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.quantumstar..internal..")
        .check(CLASSES);
  }

  @Test
  void theCommandLineKnowsMethodsOnlyAsASet() {
    noClasses()
        .that()
        .resideInAPackage("org.quantumstar.bench.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.quantumstar.oracles..", "org.quantumstar.tensornet..", "org.quantumstar.trees..")
        .orShould()
        .dependOnClassesThat()
        .implement(Method.class)
        .check(CLASSES);
  }

  @Test
  void theWorkbenchsPackagesFormNoCycle() {
    slices().matching("org.quantumstar.bench.(*)..").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void noLibraryPrints() {
    noClasses().that().resideOutsideOfPackage(BENCH).should(ACCESS_STANDARD_STREAMS).check(CLASSES);
  }

  @Test
  void onlyTheModelReaderAndTheWorkbenchOpenFiles() {
    noClasses()
        .that()
        .resideOutsideOfPackages(BENCH, "org.quantumstar.core.model.file..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("java.nio.file..")
        .check(CLASSES);
  }
}
