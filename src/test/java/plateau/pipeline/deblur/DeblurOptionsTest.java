package plateau.pipeline.deblur;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.largestDifference;
import static plateau.Fixtures.mean;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.refusal;
import static plateau.pipeline.deblur.Microscopy.VOXEL;
import static plateau.pipeline.deblur.Microscopy.calibrated;

import java.io.IOException;
import java.nio.file.Path;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plateau.DeblurCall;
import plateau.Outcome;
import plateau.Plateau;
import plateau.cli.CommandLines;
import plateau.command.Source;
import plateau.denoise.psf.Kernels;
import plateau.grid.Grid;
import plateau.grid.Spacing;
import plateau.grid.Summary;
import plateau.io.TestFiles;

class DeblurOptionsTest {
  private static final Grid STACK = noisy(draw(12, 10, 5, VOXEL, (x, y, z) -> 50), 3, 1);

  private static final String ZEISS =
      """
      Information|Image|Channel|AcquisitionMode #1 = LaserScanningConfocalMicroscopy
      Information|Image|Channel|AcquisitionMode #2 = WideField
      Information|Image|Channel|EmissionWavelength #1 = 450.00000000000006
      Information|Image|Channel|EmissionWavelength #2 = 610
      Information|Instrument|Objective|Immersion = Oil
      Information|Instrument|Objective|LensNA = 1.4000000000000001
      """;

  private static Outcome stated(String options) {
    Source source = calibrated(STACK, STACK);
    source.info = ZEISS;
    return Outcome.of("deblur", options, source);
  }

  @Test
  void whatTheFileStatesIsTakenForEachChannelAndSaid() {
    Outcome outcome = stated("microscope=auto psfimage");
    assertContains(
        outcome.warnings(),
        "channel 1 takes microscope=confocal na=1.4 wavelength=450 immersion=1.518 from the file",
        "channel 1 assumes excitation=423 pinhole=1",
        "channel 2 takes microscope=widefield na=1.4 wavelength=610");
    assertContains(outcome.command().report().methods(), "Gibson and Lanni", "Richardson-Lucy");
    Outcome bare = Outcome.of("deblur", outcome.reproducing(), calibrated(STACK, STACK));
    assertEquals("", bare.warnings());
    for (int c = 0; c < 2; c++) {
      assertSamePixels(outcome.grid("result", c, 0), bare.grid("result", c, 0));
      assertEquals(1, Kernels.sum(outcome.grid("psfimage", c, 0)), 1e-5);
    }
  }

  @Test
  void whatIsGivenWinsAndAFileAloneChangesNothing() {
    Outcome given = stated("microscope=widefield/none na=1.2 strength=auto/0");
    assertContains(given.reproducing(), "strength=auto/0 microscope=widefield/none na=1.2");
    assertContains(given.warnings(), "is confocal, but microscope=widefield was used");
    assertSamePixels(STACK, given.grid("result", 1, 0));
    assertSamePixels(given.result(), stated(given.reproducing()).result());
    Outcome plain = stated("");
    assertContains(plain.warnings(), "Give microscope=auto");
    assertFalse(plain.reproducing().contains("na="));
    assertEquals("", stated("strength=1").warnings());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "microscope=auto na=1 wavelength=500|µm|kind of microscope|widefield or confocal",
        "microscope=confocal wavelength=500|µm|aperture is not stated|For na",
        "microscope=confocal na=1|µm|wavelength is not stated|in nm",
        "microscope=confocal na=1 wavelength=0.52|µm|wavelength=0.52|from 200",
        "microscope=widefield na=1.4 wavelength=500 immersion=1.33|µm|na=1.4 is not possible|1.518",
        "microscope=widefield na=1 wavelength=500|pixel|not calibrated|Image > Properties",
        "microscope=widefield na=1 wavelength=500|nm|far below|Correct the calibration",
        "na=1 psf=other|µm|either given or computed|Leave out"
      })
  void whatCannotBeKnownOrTrueIsRefused(String options, String unit, String cause, String remedy) {
    Source source = calibrated(STACK);
    source.unit = unit;
    assertContains(refusal(() -> Outcome.of("deblur", options, source, source)), cause, remedy);
  }

  @Test
  void coarseSamplingIsWarnedOfWithTheSamplingThatIsNeeded() {
    Source source = calibrated(STACK);
    source.spacing = new double[] {2, 2, 5};
    assertContains(
        Outcome.of("deblur", "microscope=widefield na=1.25 wavelength=500 mode=2d", source)
            .warnings(),
        "too coarse",
        "record at 0.1 µm",
        "assumes immersion=1.333");
  }

  @Test
  void aGivenStrengthHasTheMinimiserForTheComputedPsf() {
    Outcome computed = Microscopy.deblur("microscope=confocal strength=1 steps=5 psfimage", STACK);
    assertNull(computed.figure("steps"));
    assertContains(computed.warnings(), "apply to strength=auto only");
    Source psf = calibrated(computed.grid("psfimage", 0, 0));
    Grid given = Outcome.of("deblur", "strength=1 psf=written", calibrated(STACK), psf).result();
    assertEquals(0, largestDifference(computed.result(), given), 0.01);
  }

  @Test
  void anOffsetAboveTheImageIsWarnedOf() {
    assertContains(Microscopy.deblur("microscope=confocal offset=60", STACK).warnings(), "erased");
    assertEquals("", Microscopy.deblur("microscope=confocal offset=45", STACK).warnings());
  }

  @Test
  void aScriptsSpacingIsInMicrometres() {
    Outcome macro = Microscopy.deblur("microscope=widefield steps=3", STACK);
    var typed =
        Plateau.deblur(STACK.view())
            .spacing(0.1, 0.1, 0.25)
            .microscope(DeblurCall.Microscope.WIDEFIELD)
            .na(1.3)
            .wavelength(520)
            .immersion(1.515)
            .steps(3)
            .run();
    assertEquals(macro.result().get(3, 4, 2), typed.image().getAt(3, 4, 2).get());
  }

  private static Grid gaussian(int size, Spacing spacing) {
    return draw(
        size,
        size,
        1,
        spacing,
        (x, y, z) ->
            Math.exp(
                -(Math.pow(spacing.size(0) * (x - size / 2), 2)
                        + Math.pow(spacing.size(1) * (y - size / 2), 2))
                    / (2 * 0.2 * 0.2)));
  }

  @ParameterizedTest
  @CsvSource({"0.06,0.17", "0.1,0.08"})
  void aPsfOfAnotherSpacingIsResampled(double width, double height, @TempDir Path folder)
      throws IOException {
    TestFiles.tiff(
        noisy(draw(40, 40, 1, VOXEL, (x, y, z) -> 50), 3, 1), 32, folder.resolve("a.tif"));
    TestFiles.tiff(gaussian(32, Spacing.of(width, height, 1)), 32, folder.resolve("bead.tif"));
    String line =
        "deblur ~a.tif -o ~b.tif --strength 9 --psf ~bead.tif --psfimage ~used.tif --json";
    assertContains(CommandLines.run(folder, line).json().get("warnings").toString(), "resampled");
    Grid expected = Kernels.normalised(gaussian(15, VOXEL));
    Grid used = Kernels.resized(TestFiles.read(folder.resolve("used.tif")), new int[] {15, 15, 1});
    assertEquals(0, largestDifference(expected, used), 0.03 * Summary.of(expected, ONE).max());
  }

  private static Outcome bead(int height, String options) {
    Grid image = gaussian(32, VOXEL).map(v -> 20 + height * v, ONE);
    return Outcome.of(
        "deblur", "blur=1.7 " + options, Outcome.source(new UnsignedByteType(), image));
  }

  private static Object typeOf(Outcome outcome) {
    return outcome.option("result").image(outcome.command()).getType();
  }

  @ParameterizedTest
  @CsvSource({"strength=0.05", "steps=20", "strength=0.05 block=16"})
  void aResultThatWouldBeClippedHasFloatsOrAWarning(String options) {
    Outcome automatic = bead(220, options);
    assertInstanceOf(FloatType.class, typeOf(automatic));
    assertContains(automatic.reproducing(), "type=float");
    assertEquals(20 + 220 * 2 * Math.PI * 4 / 1024, mean(automatic.result()), 0.2);
    Outcome kept = bead(220, options + " type=same");
    assertContains(kept.warnings(), "clipped", "type=float");
    assertSamePixels(
        automatic.result().map(v -> Math.min(255, Math.floor(v + 0.5)), ONE), kept.result());
    Outcome faint = bead(40, options);
    assertInstanceOf(UnsignedByteType.class, typeOf(faint));
    assertTrue(faint.warnings().isEmpty(), faint.warnings());
  }
}
