package plateau.released;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiHasAccessModifier;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scijava.command.Command;
import plateau.Processes;
import plateau.host.Catalog;

/** Compiles the release from the repository's history, and has japicmp compare it with today's. */
class ReleasedJavaIT {
  private static final String RELEASE = "6226463";
  private static final String WHOLE_PACKAGES =
      "plateau\\.(grid|noise|quality|phantom|denoise|classic|segment|blocks|io)\\..*";

  /** The last two are named by released signatures. */
  private static final String OUTPUTS =
      "plateau\\.command\\.(Report|Table|Chart|Regions|Montage|Source)(\\$.*)?";

  @TempDir Path folder;

  @Test
  void everyReleasedMemberIsStillThere() throws Exception {
    String classPath = System.getProperty("java.class.path");
    Path old = compileRelease(classPath);
    Path now = folder.resolve("now.jar");
    tool("jar", "cf", now, "-C", "target/classes", "plateau");
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.getClassPathEntries().addAll(List.of(classPath.split(File.pathSeparator)));
    List<JApiClass> released =
        new JarArchiveComparator(options)
                .compare(
                    new JApiCmpArchive(old.toFile(), RELEASE),
                    new JApiCmpArchive(now.toFile(), "now"))
                .stream()
                .filter(
                    type -> type.getFullyQualifiedName().matches(WHOLE_PACKAGES + "|" + OUTPUTS))
                .toList();
    assertTrue(released.size() > 80, "compared " + released.size());
    assertEquals(List.of(), released.stream().flatMap(ReleasedJavaIT::breaks).toList());
    assertCommandsKeepTheirMethods(old);
  }

  private static Stream<String> breaks(JApiClass type) {
    return Stream.<Collection<? extends JApiCompatibility>>of(
            List.of(type), type.getConstructors(), type.getMethods(), type.getFields())
        .<JApiCompatibility>flatMap(Collection::stream)
        .filter(member -> wasPublic(type) && wasPublic((JApiHasAccessModifier) member))
        .filter(
            member ->
                member.getCompatibilityChanges().stream()
                    .anyMatch(
                        change -> !change.isBinaryCompatible() || !change.isSourceCompatible()))
        .map(member -> type.getFullyQualifiedName() + " " + member);
  }

  private static boolean wasPublic(JApiHasAccessModifier member) {
    return member.getAccessModifier().getValueOld().matches("PUBLIC|PROTECTED");
  }

  /** A command's superclasses may change, which japicmp would count as a break. */
  private static void assertCommandsKeepTheirMethods(Path old) throws Exception {
    URL scijava = Command.class.getProtectionDomain().getCodeSource().getLocation();
    URL imglib2 = Views.class.getProtectionDomain().getCodeSource().getLocation();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {old.toUri().toURL(), scijava, imglib2}, null)) {
      for (Catalog.Entry entry : Catalog.entries()) {
        List<String> lost = new ArrayList<>(signatures(loader.loadClass(entry.type().getName())));
        lost.removeAll(signatures(entry.type()));
        assertEquals(List.of(), lost, entry.name());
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

  private Path compileRelease(String classPath) throws Exception {
    Path zip = folder.resolve("release.zip");
    assumeTrue(Files.exists(Path.of(".git")) || System.getenv("CI") != null, "there is no history");
    Processes.run(Path.of("."), "git", "archive", "-o", zip, RELEASE, "src/main/java")
        .successfully();
    Processes.run(folder, Path.of(System.getProperty("java.home"), "bin", "jar"), "xf", zip)
        .successfully();
    Path classes = folder.resolve("classes");
    try (Stream<Path> files = Files.walk(folder.resolve("src"))) {
      List<Object> words =
          new ArrayList<>(
              List.of(
                  "--release",
                  8,
                  "-nowarn",
                  "-proc:none",
                  "-encoding",
                  "UTF-8",
                  "-cp",
                  classPath,
                  "-d",
                  classes));
      files.filter(Files::isRegularFile).forEach(words::add);
      tool("javac", words.toArray());
    }
    Path jar = folder.resolve("release.jar");
    tool("jar", "cf", jar, "-C", classes, "plateau");
    return jar;
  }

  private static void tool(String name, Object... words) {
    String[] arguments = Stream.of(words).map(Object::toString).toArray(String[]::new);
    assertEquals(
        0,
        java.util.spi.ToolProvider.findFirst(name)
            .orElseThrow()
            .run(System.out, System.err, arguments));
  }
}
