package plateau.pipeline.deblur;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.TWO;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.largestDifference;
import static plateau.Fixtures.mean;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.rms;
import static plateau.pipeline.deblur.Microscopy.OFFSET;
import static plateau.pipeline.deblur.Microscopy.VOXEL;
import static plateau.pipeline.deblur.Microscopy.calibrated;
import static plateau.pipeline.deblur.Microscopy.deblur;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plateau.Outcome;
import plateau.RealData;
import plateau.denoise.Blur;
import plateau.denoise.Request;
import plateau.denoise.auto.LucyAdvisor;
import plateau.denoise.psf.Kernels;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Piece;
import plateau.grid.Summary;
import plateau.io.Picture;
import plateau.io.Readers;

class IterationTest {
  private static final Microscopy CONFOCAL = new Microscopy("microscope=confocal", 100);

  @ParameterizedTest
  @CsvSource({"widefield,600,100", "confocal,60,40", "confocal,8,20"})
  void itBeatsRichardsonLucyAtItsBestAndItsOptionsRepeatIt(String kind, int photons, int rivals) {
    Microscopy stack = new Microscopy("microscope=" + kind, photons);
    Outcome outcome = deblur("microscope=" + kind + " threads=2", stack.image);
    double lead = stack.score(outcome.result()) - stack.bestRichardsonLucy(rivals);
    assertTrue(lead > 0.6, "lead " + lead);
    assertEquals("", outcome.warnings());
    assertEquals(OFFSET - 20, outcome.number("offset"), 21);
    assertTrue(Summary.of(outcome.result(), ONE).min() >= (float) outcome.number("offset"));
    String recorded = outcome.reproducing() + " threads=1";
    assertSamePixels(
        outcome.result(), Outcome.of("deblur", recorded, calibrated(stack.image)).result());
  }

  @Test
  void aPsfWithSlicesTakesStepsAndTheOneThatWasWrittenGivesTheSame() {
    Outcome computed = deblur("microscope=confocal", CONFOCAL.image);
    Outcome given =
        Outcome.of("deblur", "psf=written", calibrated(CONFOCAL.image), calibrated(CONFOCAL.psf));
    assertEquals(computed.figure("steps"), given.figure("steps"));
    assertEquals(0, rms(computed.result(), given.result()), 0.01);
    assertEquals(1, Kernels.sum(CONFOCAL.psf), 1e-5);
  }

  @Test
  void noisierImagesAndLargerFactorsTakeFewerSteps() {
    double usual = deblur("microscope=confocal", CONFOCAL.image).number("steps");
    Grid dim = new Microscopy("microscope=confocal", 8).image;
    assertTrue(deblur("microscope=confocal", dim).number("steps") < usual);
    Outcome smoother = deblur("microscope=confocal factor=4", CONFOCAL.image);
    assertEquals(Math.ceil(usual / 2), smoother.number("steps"));
    assertSamePixels(
        smoother.result(),
        Outcome.of("deblur", smoother.reproducing(), calibrated(CONFOCAL.image)).result());
    assertSamePixels(
        CONFOCAL.image, deblur("microscope=confocal factor=0", CONFOCAL.image).result());
  }

  @Test
  void aLoneCellInALargeFieldDecidesTheSteps() {
    Grid plane = noisy(draw(1500, 1300, 1, VOXEL, (x, y, z) -> OFFSET), 1, 5);
    Grid cell =
        CONFOCAL.image.crop(
            CONFOCAL.image.box(), new Piece(new int[] {0, 0, 7}, new int[] {40, 36, 1}, 0));
    plane.paste(cell.map(v -> OFFSET + 20 * (v - OFFSET), ONE), new int[] {1100, 320, 0});
    Hyperstack image = Outcome.stack(calibrated(plane).image);
    assertTrue(new LucyAdvisor(new Request(), image, 0, TWO).box.contains(1120, 338));
  }

  @Test
  void theDirectionOfTheSlicesIsFoundOrWarnedOf() {
    String deep = "microscope=widefield medium=1.38 depth=6 ";
    Grid outwards = new Microscopy(deep + "direction=out", 2000).image;
    assertContains(deblur(deep + "steps=1", outwards).reproducing(), "direction=out");
    Outcome inwards = deblur(deep + "steps=1", Kernels.reversed(outwards));
    assertContains(inwards.reproducing(), "direction=in");
    assertEquals("", inwards.warnings());
    Grid lone = draw(16, 16, 9, VOXEL, (x, y, z) -> 5 + Math.exp(-0.1 * (z - 4) * (z - 4)));
    assertContains(deblur(deep + "steps=1", lone).warnings(), "Give direction=in");
  }

  /** A bead just beyond a side, and one beyond the first slice, over a faint even specimen. */
  @Test
  void lightFromOutsideStaysOutside() {
    Grid psf = new Microscopy("microscope=widefield", 1).psf;
    Grid specimen = draw(72, 72, 30, VOXEL, (x, y, z) -> 10);
    specimen.set(17, 36, 15, 2e6f);
    specimen.set(40, 30, 5, 2e6f);
    Piece view = new Piece(new int[] {20, 20, 8}, new int[] {32, 32, 14}, 0);
    Grid image = Blur.of(psf).apply(specimen, ONE).crop(specimen.box(), view);
    Grid u = deblur("microscope=widefield steps=60 smoothing=0.001 offset=0", image).result();
    assertTrue(mean(image) > 30, "the beads' haze is most of the image");
    assertTrue(mean(u) < 15, "without the haze " + mean(u));
    Grid even = specimen.crop(specimen.box(), view);
    Grid mirrored = deblur("microscope=widefield strength=0.05 iterations=100", image).result();
    assertTrue(
        rms(u, even) < rms(mirrored, even) / 5, rms(u, even) + " and " + rms(mirrored, even));
  }

  @Test
  void anObjectInTheMiddleKeepsItsLight() {
    Grid specimen = draw(64, 64, 15, VOXEL, (x, y, z) -> 0);
    Grid psf = deblur("microscope=widefield steps=0 psfimage", specimen).grid("psfimage", 0, 0);
    Grid image = Kernels.resized(psf, specimen.box().extents());
    Grid u = deblur("microscope=widefield steps=30 smoothing=0 offset=0", image).result();
    assertEquals(1, mean(u) / mean(image), 0.05);
  }

  @Test
  void blocksAreRecordedAndLeaveNoSeamAndMissingPixelsStayMissing() {
    Grid image = CONFOCAL.image.copy();
    image.set(20, 18, 7, Float.NaN);
    String fixed = "microscope=confocal steps=12 smoothing=0.005 offset=100 ";
    Grid whole = deblur(fixed, image).result();
    Outcome blocks = deblur(fixed + "block=16 residual", image);
    assertContains(blocks.reproducing(), "block=16");
    assertEquals(image.size() - 1, Summary.of(blocks.result(), ONE).count());
    assertSamePixels(image.minus(blocks.result()), blocks.grid("residual", 0, 0));
    whole.set(20, 18, 7, 0);
    Grid blended = blocks.result();
    blended.set(20, 18, 7, 0);
    assertEquals(0, largestDifference(whole, blended), 0.03 * Summary.of(whole, ONE).max());
  }

  /** The nucleus was recorded both ways, and is 1,220 µm³ by the confocal channel. */
  @Test
  void aRealWideFieldNucleusGetsItsConfocalVolume() throws IOException {
    try (Picture both = Readers.open(List.of(RealData.path("everyday/dna_conf_wf.tif")))) {
      Outcome outcome =
          Outcome.of("deblur", "microscope=auto strength=0/auto steps=auto/40", both.toSource());
      assertContains(
          outcome.reproducing(),
          "microscope=confocal/widefield na=1.2 wavelength=454.8",
          "immersion=1.333");
      Grid sharp = outcome.grid("result", 1, 0);
      double[] volumes = Outcome.of("segment", "", sharp).column("table", "Voxels");
      assertEquals(1, volumes.length);
      assertEquals(1220, volumes[0] * 0.5119 * 0.5119 * 0.4994, 500);
    }
  }
}
