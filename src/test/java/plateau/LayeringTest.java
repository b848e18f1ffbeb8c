package plateau;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import plateau.host.Catalog;

class LayeringTest {
  private static final List<String> LAYERS =
      List.of(
          "grid",
          "noise",
          "quality",
          "phantom",
          "denoise",
          "classic",
          "segment",
          "measure",
          "blocks",
          "option",
          "pipeline",
          "command",
          "",
          "host",
          "imagej",
          "io",
          "cli",
          "release");
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("plateau");

  private static String[] packages(List<String> layers) {
    return layers.stream()
        .map(layer -> layer.isEmpty() ? "plateau" : "plateau." + layer + "..")
        .toArray(String[]::new);
  }

  private static void forbid(List<String> layers, String... packages) {
    noClasses()
        .that()
        .resideInAnyPackage(packages(layers))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages)
        .check(CLASSES);
  }

  private static List<String> before(String layer) {
    return LAYERS.subList(0, LAYERS.indexOf(layer));
  }

  @Test
  void importsPointUpTheListOnly() {
    noClasses().should().resideOutsideOfPackages(packages(LAYERS)).check(CLASSES);
    for (int n = 1; n < LAYERS.size(); n++) {
      forbid(LAYERS.subList(0, n), packages(LAYERS.subList(n, LAYERS.size())));
    }
  }

  @Test
  void eachLibraryStartsAtItsLayer() {
    forbid(before("option"), "org.scijava..");
    forbid(before("imagej"), "ij..", "java.awt..");
    forbid(before("io"), "picocli..", "com..", "org.apache..", "io.airlift..");
  }

  @Test
  void aCommandHasAtMostTwoClassesAboveIt() {
    for (Catalog.Entry entry : Catalog.entries()) {
      assertTrue(
          CLASSES.get(entry.type()).getAllRawSuperclasses().stream()
                  .filter(type -> !type.isEquivalentTo(Object.class))
                  .count()
              <= 2,
          entry.name());
    }
  }

  @Test
  void classicSchemesDoNotUseTheTunedSolver() {
    forbid(List.of("classic"), "plateau.denoise");
  }
}
