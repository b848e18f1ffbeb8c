package plateau.optics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.TWO;
import static plateau.Fixtures.values;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plateau.grid.Grid;

class ComputedPsfTest {
  private static Optics optics(double aperture, double immersion) {
    Optics optics = new Optics();
    optics.aperture = aperture;
    optics.emission = 0.52;
    optics.excitation = 0.488;
    optics.immersion = immersion;
    optics.medium = immersion;
    return optics;
  }

  /** Bessel's integral, for which the midpoint rule is exact to rounding. */
  private static double bessel(int order, double x) {
    return IntStream.range(0, 2000)
        .mapToDouble(n -> (n + 0.5) * Math.PI / 2000)
        .map(t -> Math.cos(order * t - x * Math.sin(t)))
        .average()
        .orElseThrow();
  }

  private static double airy(double radius, double wavelength, double aperture) {
    double v = Math.max(1e-6, 2 * Math.PI * aperture * radius / wavelength);
    return Math.pow(2 * bessel(1, v) / v, 2);
  }

  /** Beside the middle, as a share of it. */
  private static double at(Grid psf, int dx, int dz) {
    float[] focus = psf.row(psf.height() / 2, psf.depth() / 2);
    return psf.get(psf.width() / 2 + dx, psf.height() / 2, psf.depth() / 2 + dz)
        / focus[psf.width() / 2];
  }

  @Test
  void besselsFunctionIsHisIntegral() {
    for (double x = 0; x < 700; x += 0.1 + x / 10) {
      assertEquals(bessel(0, x), Bessel.j0(x), 1e-6, "at " + x);
    }
  }

  @Test
  void theFocusIsAirysPattern() {
    Grid psf =
        ComputedPsf.of(optics(1.3, 1.515), new double[] {0.02, 0.02, 1}, new int[] {30, 2, 0}, TWO);
    for (int x = 0; x <= 30; x++) {
      assertEquals(airy(0.02 * x, 0.52, 1.3), at(psf, x, 0), 0.01);
    }
  }

  @Test
  void aSmallApertureHasTheParaxialProfileAlongItsAxis() {
    Grid psf =
        ComputedPsf.of(optics(0.1, 1), new double[] {0.1, 0.1, 8}, new int[] {1, 1, 20}, TWO);
    for (int z = 1; z <= 20; z++) {
      double phase = Math.PI * 0.01 * 8 * z / (2 * 0.52);
      assertEquals(Math.pow(Math.sin(phase) / phase, 2), at(psf, 0, z), 0.005);
      assertEquals(at(psf, 0, z), at(psf, 0, -z), 1e-5);
    }
  }

  /** Also where a pixel is larger than the focus. */
  @ParameterizedTest
  @CsvSource({"0.1,0.25", "0.5,1"})
  void eachPlaneOfAWideFieldHasTheSameLight(double pixel, double step) {
    Grid psf =
        ComputedPsf.of(
            optics(1.2, 1.333), new double[] {pixel, pixel, step}, new int[] {96, 96, 8}, TWO);
    double[] all = values(psf);
    int area = psf.width() * psf.height();
    double focus = Arrays.stream(all, 8 * area, 9 * area).sum();
    for (int z = 2; z < 8; z++) {
      assertEquals(1, Arrays.stream(all, z * area, (z + 1) * area).sum() / focus, 0.02);
    }
  }

  @Test
  void aClosedPinholeMultipliesThePatternsAndAnOpenOneLeavesTheExcitation() {
    Optics optics = optics(1.3, 1.515);
    optics.confocal = true;
    for (double pinhole : new double[] {0, 10}) {
      optics.pinhole = pinhole;
      Grid psf = ComputedPsf.of(optics, new double[] {0.02, 0.02, 1}, new int[] {12, 1, 0}, TWO);
      for (int x = 0; x <= 12; x++) {
        double emission = pinhole == 0 ? airy(0.02 * x, 0.52, 1.3) : 1;
        assertEquals(airy(0.02 * x, 0.488, 1.3) * emission, at(psf, x, 0), 0.02);
      }
    }
  }

  /** The values are from a separate program with SciPy's J₀, and a pinhole of whole pixels. */
  @ParameterizedTest
  @CsvSource({
    "false, 0.5654, 0.069, 0.3839, 0.1668, 0.0996, 0.1239",
    "true, 0.5192, 0.0364, 0.2665, 0.0481, 0.0227, 0.013"
  })
  void aSpecimenInAnotherMediumHasALopsidedFocus(
      boolean confocal, double x1, double x2, double up2, double down2, double up4, double down4) {
    Optics optics = optics(1.3, 1.515);
    optics.confocal = confocal;
    optics.medium = 1.38;
    optics.depth = 4;
    Grid psf = ComputedPsf.of(optics, new double[] {0.1, 0.1, 0.25}, new int[] {16, 16, 12}, TWO);
    double[] expected = {x1, x2, up2, down2, up4, down4};
    int[][] places = {{1, 0}, {2, 0}, {0, 2}, {0, -2}, {0, 4}, {0, -4}};
    for (int n = 0; n < places.length; n++) {
      assertEquals(expected[n], at(psf, places[n][0], places[n][1]), 0.015, "place " + n);
    }
  }

  @ParameterizedTest
  @CsvSource({"1.49,1.33,50,0.1", "0.3,1.5,1000,0.6", "1.4,1.518,0,1000", "0.02,1,0,0.2"})
  void extremeSettingsStillGiveLight(double aperture, double medium, double depth, double pixel) {
    Optics optics = optics(aperture, aperture < 1 ? 1 : 1.518);
    optics.medium = medium;
    optics.depth = depth;
    Grid psf = ComputedPsf.of(optics, new double[] {pixel, pixel, pixel}, new int[] {6, 6, 3}, TWO);
    assertTrue(Arrays.stream(values(psf)).allMatch(value -> value >= 0 && Double.isFinite(value)));
    assertTrue(Arrays.stream(values(psf)).sum() > 0);
  }
}
