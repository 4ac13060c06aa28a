package threshpoly;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import threshpoly.testing.Resources;

class ArchitectureTest {
  private static final JavaClasses MAIN = new ClassFileImporter().importPath("target/classes");

  @ParameterizedTest
  @CsvSource({
    "graph, graph",
    "notation, notation graph",
    "arith, arith",
    "kernel, kernel graph arith"
  })
  void theCoreUsesOnlyTheJdkAndLowerLayers(String layer, String lower) {
    List<String> allowed =
        new ArrayList<>(
            List.of("threshpoly", "java..", "jdk..", "com.sun.management", "org.jspecify.."));
    List.of(lower.split(" ")).forEach(name -> allowed.add("threshpoly." + name));
    classes()
        .that()
        .resideInAPackage("threshpoly." + layer)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(allowed.toArray(String[]::new))
        .check(MAIN);
  }

  /** From the top down. The three words of the options are in spark itself, and below all. */
  private static final List<String> STEPS =
      List.of(
          "cli",
          "show",
          "spark.job",
          "spark",
          "spark.verify",
          "spark.census",
          "spark.plan",
          "spark.operation",
          "spark.sql",
          "spark.exact",
          "spark.catalyst",
          "spark.tree",
          "spark.read",
          "spark.write",
          "spark.store",
          "spark.settings",
          "spark.column",
          "spark.check",
          "spark.runtime",
          "vocabulary",
          "kernel",
          "notation",
          "arith",
          "graph",
          "");

  private static int step(JavaClass type) {
    boolean word =
        type.getName().matches("threshpoly\\.spark\\.(Layout|CoefficientType|UsageException)");
    int step =
        STEPS.indexOf(
            word ? "vocabulary" : type.getPackageName().replaceFirst("threshpoly\\.?", ""));
    assertThat(step).as("the step of %s", type.getName()).isNotNegative();
    return step;
  }

  @Test
  void eachPackageUsesOnlyThoseBelowIt() {
    for (JavaClass type : MAIN) {
      assertThat(type.getDirectDependenciesFromSelf())
          .filteredOn(use -> use.getTargetClass().getPackageName().startsWith("threshpoly"))
          .allMatch(use -> step(use.getTargetClass().getBaseComponentType()) >= step(type));
    }
  }

  @Test
  void everyPackageSaysWhatItIsForAndSparkItselfStaysSmall() {
    for (JavaClass type : MAIN) {
      assertThat(
              Path.of(
                  "src/main/java", type.getPackageName().replace('.', '/'), "package-info.java"))
          .exists();
    }
    assertThat(Path.of("src/main/java/threshpoly/spark").toFile().list())
        .filteredOn(name -> name.endsWith(".java"))
        .hasSizeLessThanOrEqualTo(12);
  }

  @Test
  void onlyTheGateMovesOrDeletesStoredFiles() {
    noClasses()
        .that()
        .haveNameNotMatching(".*store\\.(FolderGate|LocalFiles)")
        .should()
        .callMethodWhere(
            target(owner(assignableTo(FileSystem.class)))
                .and(target(nameMatching("delete|rename|mkdirs"))))
        .check(MAIN);
  }

  @Test
  void onlyTheHiddenVectorLoopsUseTheVectorApi() {
    noClasses()
        .that()
        .haveNameNotMatching(".*arith\\.Vector\\w+Loops")
        .or()
        .arePublic()
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator.vector")
        .check(MAIN);
  }

  /** A line may be added to the list. Removing one breaks programs written for a release. */
  @Test
  void thePublicApiIsTheListedOne() throws IOException {
    List<String> members = new ArrayList<>();
    for (JavaClass type : MAIN) {
      if (type.isAnnotatedWith(PublicApi.class)) {
        type.getMembers().stream()
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .filter(member -> !member.getModifiers().contains(JavaModifier.SYNTHETIC))
            .filter(member -> !member.getName().matches("equals|hashCode|toString|values|valueOf"))
            .forEach(member -> members.add(member.getFullName()));
      }
    }
    Files.write(Path.of("target/public-api.txt"), members.stream().sorted().toList());
    assertThat(members)
        .as("the current list is in target/public-api.txt")
        .containsExactlyInAnyOrderElementsOf(Files.readAllLines(Resources.path("public-api.txt")));
  }
}
