package plateau.released;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.JApiAnnotation;
import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiHasAccessModifier;
import japicmp.model.JApiHasAnnotations;
import japicmp.model.JApiHasChangeStatus;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javassist.CtClass;
import javassist.Modifier;
import net.imglib2.view.Views;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.scijava.command.Command;
import plateau.Processes;
import plateau.grid.Internal;

/**
 * Compiles each release from the repository's history, and has japicmp compare it with today's.
 * What is public and not {@link Internal} there is promised.
 */
class ReleasedJavaIT {
  /** It has no such annotation. Its manual named what a program may use. */
  private static final String FIRST_RELEASE = "6226463";

  /** Source and Montage are named by released signatures. */
  private static final String NAMED_BY_FIRST_RELEASE =
      "plateau\\.(grid|noise|quality|phantom|denoise|classic|segment|blocks|io)\\..*"
          + "|plateau\\.command\\.(Report|Table|Chart|Regions|Montage|Source)(\\$.*)?";

  private static final String CLASS_PATH = System.getProperty("java.class.path");

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("plateau.released.Release#all")
  void everyReleasedMemberIsStillThere(Release release) throws Exception {
    Path old = compile(release);
    Path now = folder.resolve("now.jar");
    Processes.tool("jar", "cf", now, "-C", "target/classes", "plateau");
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.getClassPathEntries().addAll(List.of(CLASS_PATH.split(File.pathSeparator)));
    List<JApiClass> all =
        new JarArchiveComparator(options)
            .compare(
                new JApiCmpArchive(old.toFile(), release.commit()),
                new JApiCmpArchive(now.toFile(), "now"));
    boolean first = release.commit().equals(FIRST_RELEASE);
    List<JApiClass> promised =
        all.stream()
            .filter(type -> type.getOldClass().filter(ReleasedJavaIT::isReachable).isPresent())
            .filter(
                type ->
                    first
                        ? type.getFullyQualifiedName().matches(NAMED_BY_FIRST_RELEASE)
                        : !isInternal(type.getOldClass().orElseThrow()))
            .toList();
    assertTrue(promised.size() > (first ? 80 : 130), "compared " + promised.size());
    assertEquals(List.of(), promised.stream().flatMap(ReleasedJavaIT::breaks).toList());
    if (first) {
      assertCommandsKeepTheirMethods(release, old);
    } else {
      assertEquals(List.of(), promised.stream().flatMap(ReleasedJavaIT::withdrawn).toList());
    }
  }

  /** The type that it is nested in, or else its package-info. */
  private static Optional<CtClass> around(CtClass type) {
    String outer = type.getName().replaceFirst("\\$[^$]*$", "");
    String name = outer.equals(type.getName()) ? type.getPackageName() + ".package-info" : outer;
    return Optional.ofNullable(type.getClassPool().getOrNull(name)).filter(other -> other != type);
  }

  /** A type in an interface is public even if the interface is not. */
  private static boolean isReachable(CtClass type) {
    return (type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
        && (!type.getName().contains("$") || isReachable(around(type).orElseThrow()));
  }

  private static boolean isInternal(CtClass type) {
    return type.hasAnnotation(Internal.class)
        || around(type).filter(ReleasedJavaIT::isInternal).isPresent();
  }

  private static Stream<JApiCompatibility> members(JApiClass type) {
    return Stream.<Collection<? extends JApiCompatibility>>of(
            type.getConstructors(), type.getMethods(), type.getFields())
        .flatMap(Collection::stream);
  }

  private static boolean wasPromised(JApiCompatibility member) {
    return wasPublic((JApiHasAccessModifier) member)
        && internalMark(member).flatMap(JApiAnnotation::getOldAnnotation).isEmpty();
  }

  /** A new member breaks those who implement the type, if it is abstract. */
  private static boolean isNewAndPublic(JApiCompatibility member) {
    return ((JApiHasChangeStatus) member).getChangeStatus() == JApiChangeStatus.NEW
        && isPublic(((JApiHasAccessModifier) member).getAccessModifier().getValueNew());
  }

  private static Stream<String> breaks(JApiClass type) {
    CtClass old = type.getOldClass().orElseThrow();
    boolean extensible =
        old.isInterface()
            || (!Modifier.isFinal(old.getModifiers())
                && type.getConstructors().stream().anyMatch(ReleasedJavaIT::wasPublic));
    return Stream.of(
            List.of(type, type.getSuperclass()).stream(),
            type.getInterfaces().stream(),
            members(type).filter(member -> wasPromised(member) || isNewAndPublic(member)))
        .<JApiCompatibility>flatMap(parts -> parts)
        .filter(
            part ->
                part.getCompatibilityChanges().stream()
                    .filter(
                        change -> extensible || !change.getType().name().contains("ABSTRACT_ADDED"))
                    .anyMatch(
                        change -> !change.isBinaryCompatible() || !change.isSourceCompatible()))
        .map(part -> type.getFullyQualifiedName() + " " + part);
  }

  /** Marking what was promised as internal is a break too. */
  private static Stream<String> withdrawn(JApiClass type) {
    return Stream.concat(
            type.getNewClass().filter(ReleasedJavaIT::isInternal).stream().map(CtClass::getName),
            members(type).filter(member -> wasPromised(member) && internalMark(member).isPresent()))
        .map(part -> type.getFullyQualifiedName() + " " + part);
  }

  private static boolean wasPublic(JApiHasAccessModifier part) {
    return isPublic(part.getAccessModifier().getValueOld());
  }

  private static boolean isPublic(String access) {
    return access.matches("PUBLIC|PROTECTED");
  }

  private static Optional<JApiAnnotation> internalMark(JApiCompatibility member) {
    return ((JApiHasAnnotations) member)
        .getAnnotations().stream()
            .filter(mark -> mark.getFullyQualifiedName().equals(Internal.class.getName()))
            .findFirst();
  }

  /** The first release's commands had other superclasses, which japicmp would count as a break. */
  private static void assertCommandsKeepTheirMethods(Release release, Path old) throws Exception {
    URL scijava = Command.class.getProtectionDomain().getCodeSource().getLocation();
    URL imglib2 = Views.class.getProtectionDomain().getCodeSource().getLocation();
    List<String> commands =
        release.lines("names.txt").stream()
            .filter(line -> line.contains(" class: "))
            .map(line -> line.split(" ")[2])
            .toList();
    assertEquals(14, commands.size());
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {old.toUri().toURL(), scijava, imglib2}, null)) {
      for (String command : commands) {
        List<String> lost = new ArrayList<>(signatures(loader.loadClass(command)));
        lost.removeAll(signatures(Class.forName(command)));
        assertEquals(List.of(), lost, command);
      }
    }
  }

  private static List<String> signatures(Class<?> type) {
    return Stream.of(type.getMethods())
        .map(
            method ->
                method.getReturnType()
                    + method.getName()
                    + Arrays.toString(method.getParameterTypes()))
        .toList();
  }

  private Path compile(Release release) throws Exception {
    Path zip = folder.resolve("release.zip");
    assumeTrue(Files.exists(Path.of(".git")) || System.getenv("CI") != null, "there is no history");
    Processes.run(Path.of("."), "git", "archive", "-o", zip, release.commit(), "src/main/java")
        .successfully();
    Processes.run(folder, Path.of(System.getProperty("java.home"), "bin", "jar"), "xf", zip)
        .successfully();
    Path classes = folder.resolve("classes");
    try (Stream<Path> files = Files.walk(folder.resolve("src"))) {
      Processes.compileForJava8(files.filter(Files::isRegularFile).toList(), classes);
    }
    Path jar = folder.resolve("release.jar");
    Processes.tool("jar", "cf", jar, "-C", classes, "plateau");
    return jar;
  }
}
