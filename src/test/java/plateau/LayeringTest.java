package plateau;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayeringTest {
  private static final List<String> LAYERS =
      List.of(
          "grid", "noise", "quality", "phantom", "denoise", "classic", "segment", "blocks",
          "command", "imagej", "io", "cli");
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("plateau");

  private static String[] packages(List<String> layers) {
    return layers.stream().map(layer -> "plateau." + layer).toArray(String[]::new);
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
    forbid(before("command"), "org.scijava..");
    forbid(before("imagej"), "ij..", "java.awt..");
    forbid(before("io"), "picocli..", "com..", "io.airlift..");
  }

  @Test
  void classicSchemesDoNotUseTheTunedSolver() {
    forbid(List.of("classic"), "plateau.denoise");
  }
}
