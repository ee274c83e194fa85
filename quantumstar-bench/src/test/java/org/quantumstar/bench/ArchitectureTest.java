package org.quantumstar.bench;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceRule;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.quantumstar.core.hierarchy.StarHierarchy;
import org.quantumstar.core.internal.bath.Bath;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.simd.VectorApi;
import org.quantumstar.core.internal.spin.ReturnPath;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.method.Method;

/** The rules that docs/internals/architecture.md states. */
class ArchitectureTest {
  private static final String BENCH = "org.quantumstar.bench..";
  private static final String INTERNAL = "org.quantumstar.core.internal.";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("org.quantumstar");

  /** The model's public view, the strategy interface, and plumbing that computes no physics. */
  private static final DescribedPredicate<JavaClass> FOR_ORACLES =
      resideOutsideOfPackage("org.quantumstar..")
          .or(
              resideInAnyPackage(
                  "org.quantumstar.oracles..",
                  "org.quantumstar.core.model",
                  "org.quantumstar.core.method",
                  INTERNAL + "linalg",
                  INTERNAL + "support",
                  INTERNAL + "solve"))
          .or(equivalentTo(VectorApi.class));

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
  void oraclesImportOnlyWhatIsListed() {
    classes()
        .that()
        .resideInAPackage("org.quantumstar.oracles..")
        .and()
        .resideOutsideOfPackage("org.quantumstar.oracles.internal.circuit")
        .and()
        .haveNameNotMatching("org.quantumstar.oracles.Circuit.*")
        .should()
        .onlyDependOnClassesThat(FOR_ORACLES)
        .check(CLASSES);
  }

  @Test
  void oraclesMakeTheirOwnPropagators() {
    noClasses()
        .that()
        .resideInAPackage("org.quantumstar.oracles..")
        .and()
        .resideOutsideOfPackage("org.quantumstar.oracles.internal.circuit")
        .should()
        .callMethod("org.quantumstar.core.internal.linalg.ComplexMatrix", "exp")
        .check(CLASSES);
  }

  /** The method circuit has the very gates of im, so that it tells truncation from slicing. */
  @Test
  void theCircuitOracleSharesOnlyTheGatesAndTheirLimit() {
    classes()
        .that()
        .resideInAPackage("org.quantumstar.oracles..")
        .should()
        .onlyDependOnClassesThat(
            FOR_ORACLES.or(resideInAnyPackage(INTERNAL + "circuit", INTERNAL + "limit")))
        .check(CLASSES);
  }

  @Test
  void theListForOraclesShutsOutTheHierarchysPropagation() {
    for (Class<?> type :
        List.of(
            ReturnPath.class,
            Gauss.class,
            Bath.class,
            Lanes.class,
            Recipe.class,
            StarHierarchy.class)) {
      assertThat(FOR_ORACLES.test(CLASSES.get(type))).as(type.getName()).isFalse();
    }
  }

  @Test
  void generalSolversReadModelsThroughThePublicView() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "org.quantumstar.oracles..",
            "org.quantumstar.tensornet..",
            "org.quantumstar.trees.internal",
            "org.quantumstar.trees.internal.im",
            INTERNAL + "circuit")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(INTERNAL + "recipe", INTERNAL + "expression")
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

  /**
   * Public API forces two cycles. A model's public types are also what its compiled recipe is made
   * of and throws. And the public constants of BuiltIn are the hybrid solver's own strategies.
   */
  @Test
  void packagesFormNoCycleButTheTwoThatPublicApiForces() {
    packages()
        .ignoreDependency(
            resideInAPackage("org.quantumstar.core.model"), resideInAPackage(INTERNAL + "recipe"))
        .ignoreDependency(
            resideInAPackage("org.quantumstar.trees.message"),
            resideInAPackage("org.quantumstar.trees.internal.."))
        .check(CLASSES);
  }

  @Test
  void thatRuleFindsThoseTwoWhenTheyAreNotAllowed() {
    assertThat(packages().evaluate(CLASSES).getFailureReport().toString())
        .contains("core.internal.recipe", "trees.internal.hybrid");
  }

  private static SliceRule packages() {
    return slices().matching("org.quantumstar.(**)").should().beFreeOfCycles();
  }

  @Test
  void noTwoClassesHaveOneName() {
    assertThat(
            CLASSES.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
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
