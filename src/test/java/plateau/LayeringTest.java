package plateau;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import plateau.grid.Internal;
import plateau.host.Catalog;

/** The structure that docs/architecture.md describes. */
class LayeringTest {
  /** Each layer with its sub-packages, from the lowest. */
  private static final List<String> PACKAGES =
      List.of(
          """
          plateau.grid
          plateau.noise plateau.noise.defect plateau.noise.map
          plateau.quality
          plateau.phantom
          plateau.optics
          plateau.denoise plateau.denoise.fourier plateau.denoise.psf plateau.denoise.lucy
            plateau.denoise.solver plateau.denoise.refine plateau.denoise.pca
            plateau.denoise.series plateau.denoise.auto
          plateau.classic
          plateau.segment plateau.segment.statistics plateau.segment.morphology
            plateau.segment.solver plateau.segment.evidence
            plateau.segment.brain plateau.segment.tissue
            plateau.segment.objects plateau.segment.check plateau.segment.texture
            plateau.segment.grow plateau.segment.outline plateau.segment.learn
          plateau.measure
          plateau.track
          plateau.blocks
          plateau.option
          plateau.pipeline plateau.pipeline.check plateau.pipeline.frames plateau.pipeline.deblur
            plateau.pipeline.objects plateau.pipeline.guided
          plateau.command
          plateau
          plateau.host
          plateau.imagej plateau.imagej.form plateau.imagej.roi plateau.imagej.job
            plateau.imagej.guide
          plateau.io plateau.io.raw plateau.io.bioformats plateau.io.raster plateau.io.tiff
            plateau.io.dicom plateau.io.nifti plateau.io.volume plateau.io.zarr
          plateau.cli
          """
              .split("\\s+"));

  private static final int MOST_FILES = 30;

  private static final JavaClasses CLASSES = new ClassFileImporter().importPath("target/classes");

  /** By top-level class: the others of ours that it, or a class nested in it, uses. */
  private static final Map<String, Set<String>> USES = new TreeMap<>();

  static {
    for (JavaClass type : CLASSES) {
      if (!type.getSimpleName().equals("package-info")) {
        Set<String> used = USES.computeIfAbsent(fileOf(type), name -> new TreeSet<>());
        type.getDirectDependenciesFromSelf().stream()
            .map(dependency -> fileOf(dependency.getTargetClass()))
            .filter(name -> name.startsWith("plateau."))
            .forEach(used::add);
      }
    }
  }

  private static String fileOf(JavaClass type) {
    return type.getBaseComponentType().getName().replaceFirst("\\$.*", "");
  }

  private static String parentOf(String name) {
    return name.replaceFirst("\\.[^.]*$", "");
  }

  private static boolean isSubPackage(String name) {
    return name.split("\\.").length > 2;
  }

  private static void forbidUses(BiPredicate<String, String> forbidden) {
    List<String> found = new ArrayList<>();
    USES.forEach(
        (user, all) ->
            all.stream()
                .filter(used -> forbidden.test(user, used))
                .forEach(used -> found.add(user + " uses " + used)));
    assertEquals(List.of(), found);
  }

  private static Set<String> reachedFrom(String start) {
    Set<String> reached = new HashSet<>();
    for (Deque<String> next = new ArrayDeque<>(List.of(start)); !next.isEmpty(); ) {
      USES.get(next.pop()).stream().filter(reached::add).forEach(next::push);
    }
    return reached;
  }

  private static void forbidBelow(String layer, String... libraries) {
    noClasses()
        .that()
        .resideInAnyPackage(PACKAGES.subList(0, PACKAGES.indexOf(layer)).toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(libraries)
        .check(CLASSES);
  }

  @Test
  void aPackageUsesOnlyLowerOnesAndItsOwnSubPackages() {
    assertEquals(
        new TreeSet<>(PACKAGES),
        USES.keySet().stream().map(LayeringTest::parentOf).collect(Collectors.toSet()));
    forbidUses(
        (user, used) -> {
          String from = parentOf(user);
          String to = parentOf(used);
          return PACKAGES.indexOf(to) > PACKAGES.indexOf(from)
              && !(isSubPackage(to) && parentOf(to).equals(from));
        });
  }

  /**
   * Released types cannot move, so a layer holds both what its sub-packages build on and what calls
   * them. Class by class, there is still one direction.
   */
  @Test
  void noCycleOfClassesCrossesPackages() {
    forbidUses(
        (user, used) ->
            isSubPackage(parentOf(used))
                && !parentOf(user).equals(parentOf(used))
                && reachedFrom(used).contains(user));
  }

  @Test
  void subPackagesAreInternal() {
    PACKAGES.stream()
        .filter(LayeringTest::isSubPackage)
        .forEach(
            name -> assertTrue(CLASSES.getPackage(name).isAnnotatedWith(Internal.class), name));
  }

  @Test
  void noPackageGrowsIntoAHall() {
    Map<String, Long> sizes =
        USES.keySet().stream()
            .collect(Collectors.groupingBy(LayeringTest::parentOf, Collectors.counting()));
    // These two have released classes for each command.
    sizes.keySet().removeAll(List.of("plateau", "plateau.command"));
    sizes.values().removeIf(files -> files <= MOST_FILES);
    assertEquals(Map.of(), sizes);
  }

  @Test
  void eachLibraryStartsAtItsLayer() {
    forbidBelow("plateau.option", "org.scijava..");
    forbidBelow("plateau.imagej", "ij..", "java.awt..");
    forbidBelow("plateau.io", "picocli..", "com..", "org.apache..", "io.airlift..");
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
    forbidUses(
        (user, used) -> user.startsWith("plateau.classic.") && used.startsWith("plateau.denoise."));
  }

  @Test
  void filesDoNotUseWindows() {
    forbidUses(
        (user, used) -> user.startsWith("plateau.io.") && used.startsWith("plateau.imagej."));
  }
}
