package plateau.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.blocks;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.largestDifference;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.nuclei;
import static plateau.Fixtures.rms;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import plateau.Processes;
import plateau.grid.Grid;
import plateau.grid.Spacing;
import plateau.io.TestFiles;

/** The jars as users get them, away from the checkout. */
class PackagedIT {
  @TempDir Path folder;

  private Processes.Ending run(String heap, String line) throws Exception {
    return Processes.run(folder, Processes.plateau(heap), List.of(line.split(" ")));
  }

  private List<String> names(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> root.relativize(file).toString())
          .sorted()
          .toList();
    }
  }

  @Test
  void thePluginJarIsThinAndForJava8() throws IOException {
    try (ZipFile jar = new ZipFile("target/Plateau_-" + Processes.fileVersion() + ".jar")) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        assertTrue(
            entry
                .getName()
                .matches("plugins.config|macros/.*|META-INF/.*|plateau/(?!cli|io/|release).*"),
            entry.getName());
        if (entry.getName().endsWith(".class")) {
          assertEquals(52, jar.getInputStream(entry).readNBytes(8)[7]);
        }
      }
    }
  }

  @Test
  void everyClassOfOursAndOfTheLibrariesIsForJava8() throws IOException {
    try (ZipFile jar = new ZipFile(Processes.COMMAND_LINE_JAR.toFile())) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().matches("(?!META-INF/).*\\.class")) {
          assertTrue(jar.getInputStream(entry).readNBytes(8)[7] <= 52, entry.getName());
        }
      }
    }
  }

  @Test
  void installReplacesAnOlderPlateauAndAddsNoSecondLibrary() throws Exception {
    Path plain = Processes.install(folder);
    Path fiji = folder.resolve("Fiji");
    Files.createDirectories(fiji.resolve("jars"));
    Files.createDirectories(fiji.resolve("plugins"));
    Files.copy(plain.resolve("plugins/jars/imglib2.jar"), fiji.resolve("jars/renamed.jar"));
    Files.copy(
        plain.resolve("plugins/jars/scijava-common.jar"),
        fiji.resolve("jars/scijava-common-2.99.0.jar"));
    Files.writeString(fiji.resolve("plugins/Plateau_-0.0.1.jar"), "old");
    run("256m", "install Fiji").successfully();
    run("256m", "install Fiji").successfully();
    assertEquals(
        List.of("parsington.jar", "renamed.jar", "scijava-common-2.99.0.jar"),
        names(fiji.resolve("jars")));
    assertEquals(
        List.of("Plateau_-" + Processes.fileVersion() + ".jar"), names(fiji.resolve("plugins")));
    assertEquals(names(Path.of("macros")), names(fiji.resolve("macros/Plateau")));
    assertContains(run("256m", "install nowhere").output(), "no plugins folder");
  }

  @Test
  void anAbsurdHeaderGetsOneLine() throws Exception {
    run("256m", "sample -o a.nii --size 16").successfully();
    byte[] bytes = Files.readAllBytes(folder.resolve("a.nii"));
    Arrays.fill(bytes, 42, 48, (byte) 0x7f);
    Files.write(folder.resolve("a.nii"), bytes);
    Processes.Ending ending = run("256m", "denoise a.nii -o b.nii");
    assertEquals(1, ending.status());
    assertEquals(1, ending.output().lines().count());
    assertContains(ending.output(), "damaged or cut short");
  }

  @Test
  void aThousandFilesRunInASmallHeap() throws Exception {
    Path first =
        TestFiles.tiff(
            blocks(128, 128, 1, Spacing.ISOTROPIC, 1),
            32,
            Files.createDirectory(folder.resolve("in")).resolve("0.tif"));
    for (int n = 1; n < 1000; n++) {
      Files.copy(first, first.resolveSibling(n + ".tif"));
    }
    run("24m", "denoise in -o out --strength 9").successfully();
    assertEquals(names(folder.resolve("in")), names(folder.resolve("out")));
  }

  @Test
  void aVolumeLargerThanTheHeapIsDoneInBlocksAndSurvivesAKill() throws Exception {
    // As floats, it is half of the small heap.
    Grid tile = nuclei(128, 96, 1).clean;
    Grid tiled =
        draw(320, 320, 96, tile.spacing(), (x, y, z) -> 30 + tile.get(x % 128, y % 128, z));
    TestFiles.tiff(
        noisy(tiled, 10, 1).map(v -> Math.max(0, Math.min(255, v)), ONE),
        8,
        folder.resolve("in.tif"));
    run("2g", "denoise in.tif -o whole.tif --strength 10 --type float").successfully();
    String line = "denoise in.tif -o blocks.zarr --strength 10 --type float --json";
    Process victim =
        Processes.start(
            folder, folder.resolve("log"), Processes.plateau("76m"), List.of(line.split(" ")));
    while (victim.isAlive() && names(folder).stream().noneMatch(name -> name.endsWith(".raw"))) {
      Thread.sleep(20);
    }
    victim.destroyForcibly().waitFor();
    assertFalse(Files.exists(folder.resolve("blocks.zarr")));
    assertContains(run("76m", line).successfully(), "\"halo\"");
    Grid whole = TestFiles.read(folder.resolve("whole.tif"));
    Grid blocks = TestFiles.read(folder.resolve("blocks.zarr"));
    assertTrue(largestDifference(whole, blocks) <= 1 && rms(whole, blocks) <= 0.1);
    assertTrue(names(folder).stream().noneMatch(name -> name.startsWith(".")));

    run("2g", "segment in.tif -o labels.tif").successfully();
    // Segmenting this takes over 100 MB, even in blocks.
    assertContains(run("140m", "segment in.tif -o labels.nii").successfully(), "block=");
    assertSamePixels(
        TestFiles.read(folder.resolve("labels.tif")), TestFiles.read(folder.resolve("labels.nii")));
    assertContains(
        run("76m", "galerkin in.tif -o no.tif --strength 5").output(), "MB of memory", "mode=2d");
  }
}
