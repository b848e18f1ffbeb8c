package plateau.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.nuclei;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import ij.IJ;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.grid.Grid;
import plateau.host.Catalog;
import plateau.host.SafeFile;
import plateau.io.TestFiles;

class CommandLineTest {
  private static final Grid IMAGE = noisy(nuclei(96, 1, 1).clean, 8, 1);

  @TempDir Path folder;
  private String out;
  private String err;

  /** Words that start with ~ are paths in the test's folder. */
  private int run(String line) {
    CommandLines.Printed printed = CommandLines.run(folder, line);
    out = printed.out();
    err = printed.err();
    return printed.status();
  }

  private Path put(String name) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return TestFiles.tiff(IMAGE, 16, folder.resolve(name));
  }

  private List<String> filesIn(String name) throws IOException {
    Path root = folder.resolve(name);
    try (Stream<Path> files = Files.walk(root)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> root.relativize(file).toString())
          .sorted()
          .toList();
    }
  }

  @Test
  void jsonHasTheFixedFields() throws IOException {
    put("a.tif");
    assertEquals(0, run("denoise ~a.tif -o ~b.tif --strength 20 --json"));
    JsonObject line = JsonParser.parseString(out).getAsJsonObject();
    assertTrue(
        line.keySet()
            .containsAll(List.of("input", "output", "seconds", "iterations", "strength", "bound")));
    assertEquals(20, line.get("strength").getAsDouble());
    assertTrue(line.get("bound").getAsDouble() <= 1);
    assertContains(
        IJ.openImage(folder + "/b.tif").getInfoProperty(),
        "Plateau " + Catalog.version(),
        "strength=20");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "denoise ~a.tif -o ~b.tif --strenght 3|--strenght|--strength",
        "denoise ~a.tif -o ~b.tif --mode 4d|mode=4d|3d, 2d",
        "denoise ~a.tif -o ~b.tif --strength -2|strength=-2|from 0",
        "denoise ~a.tif -o ~b.jpg|b.jpg|.nii.gz",
        "denoise ~a.tif|--output|Missing",
        "denois ~a.tif|denois|denoise, deblur",
        "segment ~a.tif -o ~b.tif --phases 3 --split|split|phases=2",
        "denoise ~a.tif -o ~a.tif --overwrite|overwrite an input|another",
        "denoise ~ -o ~ --overwrite|overwrite an input|another",
        "denoise ~a.tif -o ~link.tif --overwrite|overwrite an input|another",
        "denoise ~a.tif ~in/a.tif -o ~out|both be written|separately",
        "denoise ~in -o ~out --format png|both be written|separately",
        "segment ~a.tif -o ~b.tif --table ~a.tif --overwrite|overwrite an input|another"
      })
  void wrongUsageIsExplainedAndWritesNothing(String line, String cause, String remedy)
      throws IOException {
    Files.createSymbolicLink(folder.resolve("link.tif"), put("a.tif"));
    put("in/a.tif");
    put("in/a.tiff");
    List<String> before = filesIn("");
    assertEquals(2, run(line));
    assertContains(err, cause, remedy);
    assertEquals(before, filesIn(""));
  }

  @Test
  void aBadFileIsReportedAndTheRestGoOn() throws IOException {
    put("in/a.TIF");
    put("in/deep/c.tif");
    put("in/.hidden.tif");
    Files.writeString(folder.resolve("in/notes.txt"), "text");
    Files.writeString(folder.resolve("in/bad.tif"), "II*\0 nonsense");
    assertEquals(1, run("denoise ~in -r -o ~in/out --strength 5 --json"));
    assertEquals(List.of("a.TIF", "deep/c.tif"), filesIn("in/out"));
    assertContains(err, "bad.tif: The file is damaged", "1 of 3");
    assertEquals(3, out.lines().count());
    assertEquals(1, run("denoise ~in -r -o ~in/out --strength 5 --skip-existing --json"));
    assertEquals(2, out.lines().filter(line -> line.contains("\"skipped\":true")).count());
  }

  @Test
  void alikeUsesTheFirstInputsChoicesForAllAlsoAfterAResume() throws IOException {
    put("in/a.tif");
    assertEquals(0, run("denoise ~in -o ~own --factor 1.2 --json"));
    String first = JsonParser.parseString(out).getAsJsonObject().get("options").getAsString();
    assertEquals(0, run("denoise ~in -o ~out --factor 1.2 --alike"));
    assertSamePixels(
        TestFiles.read(folder.resolve("own/a.tif")), TestFiles.read(folder.resolve("out/a.tif")));
    TestFiles.tiff(noisy(IMAGE, 25, 2), 32, folder.resolve("in/b.tif"));
    assertEquals(0, run("denoise ~in -o ~out --factor 1.2 --alike --skip-existing"));
    assertContains(err, "b.tif: " + first + " (");
  }

  @Test
  void anExistingOutputNeedsOverwrite() throws IOException {
    put("a.tif");
    Files.writeString(folder.resolve("b.tif"), "precious");
    assertEquals(1, run("denoise ~a.tif -o ~b.tif --strength 0"));
    assertContains(err, "--overwrite");
    assertEquals("precious", Files.readString(folder.resolve("b.tif")));
    assertEquals(0, run("denoise ~a.tif -o ~b.tif --strength 0 --overwrite"));
    assertSamePixels(
        TestFiles.read(folder.resolve("a.tif")), TestFiles.read(folder.resolve("b.tif")));
  }

  @Test
  void aFormatThatCannotHoldTheResultIsRefused() throws IOException {
    put("a.tif");
    assertEquals(1, run("denoise ~a.tif -o ~b.png --type float"));
    assertContains(err, "PNG cannot hold float32", ".tif");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-o ~a.tif.txt/b.tif",
        "-o ~b.tif --table ~a.tif.txt/deep/t.csv",
        "-o ~b.tif --rois /proc/r.zip"
      })
  void aFolderThatCannotBeWrittenIsReportedBeforeTheWork(String outputs) throws IOException {
    assumeTrue(Files.exists(Path.of("/proc")) || !outputs.contains("/proc"));
    put("a.tif");
    Files.writeString(folder.resolve("a.tif.txt"), "");
    assertEquals(1, run("segment ~a.tif --json " + outputs));
    assertContains(err, "Nothing can be saved in", "another place");
    assertEquals("", out);
    assertEquals(List.of("a.tif", "a.tif.txt"), filesIn(""));
  }

  @Test
  void aRowNamesTheImageThatWasMeasured() throws IOException {
    put("in/a.tif");
    put("raw/a.tif");
    assertEquals(0, run("segment ~in -o ~out --measure ~raw --table ~t.csv"));
    assertContains(
        Files.readString(folder.resolve("t.csv")),
        "RawIntDen,Measured\n",
        "," + folder + "/raw/a.tif\n");
  }

  @Test
  void aFailedWriteLeavesNothing() throws IOException {
    assertThrows(
        IOException.class,
        () ->
            SafeFile.write(
                folder.resolve("a.tif"),
                false,
                temporary -> {
                  Files.writeString(temporary, "half");
                  throw new IOException("No space left on device");
                }));
    assertEquals(List.of(), filesIn(""));
  }

  @Test
  void oneTableHoldsTheBatchAcrossAResume() throws IOException {
    put("in/a,b.tif");
    assertEquals(0, run("segment ~in -o ~out --table ~all.csv --rois ~rois"));
    List<String> first = Files.readAllLines(folder.resolve("all.csv"));
    TestFiles.tiff(
        draw(20, 20, 9, (x, y, z) -> x > 9 && z > 3 ? 99 : 0), 8, folder.resolve("in/volume.tif"));
    assertEquals(0, run("segment ~in -o ~out --table ~all.csv --rois ~rois --skip-existing"));
    List<String> both = Files.readAllLines(folder.resolve("all.csv"));
    assertContains(
        both.get(0), "File,Object,Frame,Slice,Pixels,Area,X,Y,Mean,Voxels,Volume,Z,Unit,");
    assertEquals(first.get(1).replace(",µm,", ",,,,µm,") + ",,,,,", both.get(1));
    assertContains(
        both.get(first.size()), folder + "/in/volume.tif,1,1,,,,15,10,99,1000,1000,6.5,µm,");
    assertEquals(List.of("a,b.zip", "volume.zip"), filesIn("rois"));
  }

  @Test
  void aFolderOfDicomIsOneVolume() throws IOException {
    Files.createDirectories(folder.resolve("scan"));
    for (int n = 0; n < 3; n++) {
      Files.write(
          folder.resolve("scan/IM" + n),
          TestFiles.dicom("1.2.840.10008.1.2.1", -n, n, 0, 0, 0, 0, 0));
    }
    assertEquals(0, run("denoise ~scan -o ~scan.nii --strength 0"));
    assertEquals(-6, TestFiles.read(folder.resolve("scan.nii")).get(0, 0, 0));
  }

  @Test
  void theDemoAndTheToolsWorkTogether() throws IOException {
    assertEquals(0, run("demo ~d"));
    assertTrue(Double.parseDouble(out.replaceAll("(?s).*gain of ([\\d.]+).*", "$1")) > 10);
    assertEquals(
        List.of(
            "before-after.png",
            "denoised.tif",
            "sample-clean.tif",
            "sample-labels.tif",
            "sample.tif"),
        filesIn("d"));
    assertEquals(0, run("compare ~d/sample.tif ~d/sample-clean.tif"));
    assertTrue(out.startsWith("File,Channel,MSE,PSNR,SNR,SSIM,TV,Peak\n"));
    assertEquals(0, run("estimate-noise ~d/sample.tif"));
    assertContains(out, "poisson");
    assertEquals(
        0,
        run(
            "split-bregman ~d/sample.tif -o ~s.png --iterations 3 --convergence ~c.csv --series ~series.png --residual ~r.nii"));
    assertEquals(4, Files.readAllLines(folder.resolve("c.csv")).size());
  }

  @Test
  void everySubcommandHasHelpAndTheReferenceIsCurrent() throws IOException {
    for (Catalog.Entry entry : Catalog.entries()) {
      assertEquals(0, run(entry.name() + " --help"));
      assertContains(out, "--threads");
    }
    assertEquals(
        Reference.page(),
        Files.readString(Path.of("docs/reference.md")),
        "run ./plateau reference > docs/reference.md");
  }
}
