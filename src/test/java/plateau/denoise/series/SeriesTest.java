package plateau.denoise.series;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.largestDifference;
import static plateau.Fixtures.mean;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.rms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Outcome;
import plateau.denoise.refine.AnscombeTransform;
import plateau.denoise.refine.Refinement;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.noise.NoiseLevel;

/** Joint frames along time, from the transforms up to the command. */
class SeriesTest {
  private static final double SIGMA = 10;
  private static final String GIVEN =
      "strength=5 model=hessian refine=quick sigma=10 correlationx=0 correlationy=0 tolerance=0.3";

  /** A sum of waves, which can be moved exactly by any distance. */
  private static Grid scene(int side, long seed, double dx, double dy) {
    double[] waves = new Random(seed).doubles(90, -0.5, 0.5).toArray();
    return draw(
        side,
        side,
        1,
        (x, y, z) -> {
          double sum = 100;
          for (int n = 0; n < waves.length; n += 3) {
            double scale = 2.0 * (n + 9) / waves.length;
            double along = waves[n] * (x - dx) + waves[n + 1] * (y - dy);
            sum += 6 * Math.cos(scale * along + 7 * waves[n + 2]);
          }
          return sum;
        });
  }

  private static Grid[] frames(int count, IntFunction<Grid> frame) {
    return IntStream.range(0, count).mapToObj(frame).toArray(Grid[]::new);
  }

  private static Grid[] withNoise(Grid[] clean) {
    Random seeds = new Random(1);
    return frames(clean.length, t -> noisy(clean[t], SIGMA, seeds.nextLong()));
  }

  private static Grid[] denoise(String options, Grid[] f) {
    Outcome done = Outcome.of("denoise", GIVEN + options, Outcome.series(f));
    return frames(f.length, t -> done.grid("result", 0, t));
  }

  private static double error(Grid[] u, Grid[] clean) {
    return Math.sqrt(
        IntStream.range(0, u.length)
            .mapToDouble(t -> Math.pow(rms(u[t], clean[t]), 2))
            .average()
            .orElseThrow());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 32})
  void theBasesAlongTimeAreOrthonormal(int size) {
    float[][] identity = new float[size][size];
    IntStream.range(0, size).forEach(n -> identity[n][n] = 1);
    for (Basis basis : List.of(Basis.haar(size), Basis.cosines(size))) {
      float[][] vectors = new float[size][size];
      float[][] products = new float[size][size];
      basis.forward(identity, vectors);
      basis.inverse(vectors, products);
      for (int n = 0; n < size; n++) {
        assertArrayEquals(identity[n], products[n], 1e-6f);
        assertEquals(1 / Math.sqrt(size), vectors[0][n], 1e-6);
      }
    }
  }

  @Test
  void aWaveIsOneCoefficientOfItsCubesAndTheyGiveTheTileBack() {
    Grid tile = draw(24, 16, 3, (x, y, t) -> (t + 1) * Math.cos(Math.PI * (x + 0.5) * 3 / 8));
    Cubes cubes = new Cubes(8, 3, new double[2]);
    float[][] spectra = cubes.newSpectra();
    cubes.read(tile, 0, 4, spectra);
    float[] expected = new float[64];
    expected[8 * 3] = (float) (2 * Math.sqrt(32));
    assertArrayEquals(expected, spectra[1], 1e-5f);
    Grid noise = noisy(tile, 1, 1);
    Grid sums = tile.blank();
    Grid weights = draw(24, 16, 1, (x, y, z) -> 0);
    cubes.forEach(
        noise,
        ONE,
        (x, y) -> {
          cubes.read(noise, x, y, spectra);
          cubes.add(spectra, 1 + x, x, y, sums);
          cubes.add(1 + x, x, y, weights);
        });
    Cubes.normalise(sums, weights, ONE);
    assertEquals(0, largestDifference(noise, sums), 1e-5);
  }

  private static double[][] driftOf(Grid[] clean) {
    AnscombeTransform noise = new AnscombeTransform(false, SIGMA, NoiseLevel.constant(SIGMA));
    List<Frame> frames = new ArrayList<>();
    for (Grid f : withNoise(clean)) {
      frames.add(new Frame(f, Gauss.blur(f, 0.7, ONE), noise, null, ONE));
    }
    return Drift.of(frames, ONE);
  }

  @Test
  void aDriftAndAJumpAreFollowedButNoiseIsNot() {
    double[][] path = {{-1.3, 0.4}, {-0.6, 0.25}, {0, 0}, {14.5, -11.2}, {15.1, -11.9}};
    double[][] found = driftOf(frames(5, t -> scene(96, 1, path[t][0], path[t][1])));
    for (int t = 0; t < path.length; t++) {
      assertArrayEquals(path[t], found[t], 0.1);
    }
    assertArrayEquals(new double[5][2], driftOf(frames(5, t -> scene(64, 1, 0, 0))));
    assertArrayEquals(new double[5][2], driftOf(frames(5, t -> draw(64, 64, 1, (x, y, z) -> 9))));
  }

  /** Averaging 16 frames of a still scene would leave a quarter of the noise. */
  @ParameterizedTest
  @CsvSource({"0, 0.2", "0.45, 0.22"})
  void aStillOrDriftingSceneBeatsTheMeanOfItsFramesAndKeepsItsLight(double speed, double left) {
    Grid[] clean = frames(16, t -> scene(48, 2, speed * t, -speed * t / 2));
    Grid[] f = withNoise(clean);
    Grid[] u = denoise(" frames=joint", f);
    assertTrue(error(u, clean) < left * SIGMA, "error " + error(u, clean));
    for (int t = 0; t < f.length; t++) {
      assertEquals(mean(f[t]), mean(u[t]), 0.01);
    }
  }

  @Test
  void framesThatShareNothingLoseNothing() {
    Grid[] clean = frames(8, t -> scene(48, 77 * t, 0, 0));
    Grid[] f = withNoise(clean);
    assertTrue(error(denoise(" frames=joint", f), clean) <= error(denoise("", f), clean));
  }

  @Test
  void aLongSeriesComesOutWhileItGoesInAndNoFrameIsWorseForAWindowsEnd() {
    Grid clean = scene(24, 3, 0, 0);
    Grid[] f = withNoise(frames(60, t -> clean));
    Grid[] u = frames(f.length, t -> Gauss.blur(f[t], 0.8, ONE));
    Refinement quick = new Refinement(false, SIGMA, NoiseLevel.constant(SIGMA), 0, 0).quick();
    SeriesStream stream = new SeriesStream(quick, f.length);
    int finished = 0;
    for (int t = 0; t < f.length; t++) {
      finished += stream.add(f[t], u[t], clean.box(), ONE);
      assertTrue(t + 1 - finished < SeriesStream.WINDOW);
    }
    assertEquals(f.length, finished);
    double[] errors = Arrays.stream(u).mapToDouble(frame -> rms(frame, clean)).toArray();
    // Every run of four frames, as single ones of this size scatter by a fifth.
    for (int t = 0; t + 4 <= errors.length; t++) {
      assertTrue(Arrays.stream(errors, t, t + 4).sum() < SIGMA, "from frame " + t);
    }
  }

  @Test
  void missingPixelsAndAMissingFrameStayMissingAndSpoilNoOthers() {
    Grid[] clean = frames(8, t -> scene(40, 4, 0, 0));
    Grid[] f = withNoise(clean);
    f[2] = f[2].map(unused -> Double.NaN, ONE);
    f[5].set(20, 20, 0, Float.NaN);
    Grid[] u = denoise(" frames=joint", f);
    assertSamePixels(f[2], u[2]);
    assertTrue(Float.isNaN(u[5].get(20, 20, 0)));
    assertEquals(clean[4].get(20, 20, 0), u[4].get(20, 20, 0), SIGMA);
    assertTrue(rms(u[5], clean[5]) < 0.33 * SIGMA, "error " + rms(u[5], clean[5]));
  }

  @Test
  void blocksAreAsGoodAsWholeFramesAndAreRecorded() {
    Grid[] clean = frames(6, t -> scene(72, 5, 0, 0));
    Grid[] f = withNoise(clean);
    Outcome done =
        Outcome.of("denoise", GIVEN + " frames=joint block=36 residual", Outcome.series(f));
    Grid[] u = frames(f.length, t -> done.grid("result", 0, t));
    Grid[] whole = denoise(" frames=joint", f);
    assertEquals("", done.warnings());
    assertTrue(done.reproducing().contains("block=36"));
    assertEquals(error(whole, clean), error(u, clean), 0.01 * error(whole, clean));
    assertTrue(largestDifference(u[3], whole[3]) > 0);
    assertTrue(largestDifference(u[3], whole[3]) < SIGMA / 2);
    assertEquals(0, largestDifference(f[3].minus(u[3]), done.grid("residual", 0, 3)), 1e-4);
  }
}
