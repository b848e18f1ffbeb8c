package plateau.denoise.pca;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.mean;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.refusal;
import static plateau.Fixtures.rms;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Outcome;
import plateau.command.Source;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Spacing;
import plateau.noise.Draws;
import plateau.noise.Simulation;

/** Joint frames by local principal components, from the linear algebra up to the command. */
class LocalPcaTest {
  private static double[][] gaussians(int rows, int columns, double sigma, Random random) {
    double[][] matrix = new double[rows][columns];
    Arrays.stream(matrix).forEach(row -> Arrays.setAll(row, n -> sigma * random.nextGaussian()));
    return matrix;
  }

  @ParameterizedTest
  @CsvSource({"1, 5, 1", "2, 5, 1", "17, 125, 1e30", "40, 7, 1e-30", "9, 9, 0"})
  void eigenvectorsAreOrthonormalAndOnlyScaled(int size, int rank, double scale) {
    double[][] data = gaussians(size, rank, scale, new Random(size));
    double[][] matrix = Vectors.gram(data);
    Eigensystem system = new Eigensystem(Vectors.gram(data));
    for (int k = 0; k < size; k++) {
      double[] rest = Vectors.combination(system.vectors[k], matrix);
      Vectors.add(rest, -system.values[k], system.vectors[k]);
      assertArrayEquals(new double[size], rest, 1e-12 * system.values[0]);
      assertTrue(k == 0 || system.values[k] <= system.values[k - 1]);
      for (int j = 0; j <= k; j++) {
        assertEquals(j == k ? 1 : 0, Vectors.dot(system.vectors[k], system.vectors[j]), 1e-12);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"30, 200", "200, 30"})
  void theLawFindsTheNoiseAndTheRank(int rows, int columns) {
    Random random = new Random(1);
    double[][] data = gaussians(rows, columns, 3, random);
    double[][] signals = gaussians(2, columns, 5, random);
    for (double[] row : data) {
      Vectors.add(row, random.nextGaussian(), signals[0]);
      Vectors.add(row, random.nextGaussian(), signals[1]);
    }
    MarchenkoPastur law =
        new MarchenkoPastur(new Eigensystem(Vectors.gram(data)).values, rows, columns);
    assertEquals(9, law.variance, 0.5);
    assertEquals(2, Arrays.stream(law.gains).filter(gain -> gain > 0.5).count());
  }

  @Test
  void theCosineTransformKeepsEnergyAndIsUndone() {
    Patches patches = new Patches(new Piece(new int[3], new int[] {20, 4, 3}, 0), 10);
    double[] voxels = gaussians(1, 7 * 4 * 3, 1, new Random(1))[0];
    double[] spectrum = patches.transform(voxels, false);
    assertEquals(Arrays.stream(voxels).sum() / Math.sqrt(voxels.length), spectrum[0], 1e-12);
    assertEquals(Vectors.dot(voxels, voxels), Vectors.dot(spectrum, spectrum), 1e-10);
    assertArrayEquals(voxels, patches.transform(spectrum, true), 1e-12);
  }

  /** Two textures as fine as the voxels, which no frame by itself tells from noise. */
  private static Grid[] mixtures(int frames, int side, int depth) {
    Grid first = noisy(new Grid(side, side, depth, Spacing.ISOTROPIC), 30, 1);
    Grid second = noisy(first.blank(), 30, 2);
    return each(
        frames,
        t ->
            draw(
                side,
                side,
                depth,
                (x, y, z) ->
                    200 + Math.cos(t) * first.get(x, y, z) + Math.sin(t) * second.get(x, y, z)));
  }

  private static Grid[] each(int frames, IntFunction<Grid> frame) {
    return IntStream.range(0, frames).mapToObj(frame).toArray(Grid[]::new);
  }

  private static double error(Outcome done, Grid[] clean) {
    return Math.sqrt(
        IntStream.range(0, clean.length)
            .mapToDouble(t -> Math.pow(rms(done.grid("result", 0, t), clean[t]), 2))
            .average()
            .orElseThrow());
  }

  @ParameterizedTest
  @ValueSource(ints = {24, 125})
  void twoComponentsKeepOnlyTheirShareOfTheNoise(int frames) {
    Grid[] clean = mixtures(frames, 16, 8);
    Source f = Outcome.series(each(frames, t -> noisy(clean[t], 10, 10 + t)));
    Outcome done = Outcome.of("denoise", "frames=joint", f);
    assertEquals("pca", done.figure("refine"));
    // Of N voxels and T frames, r components and the frames' means keep r/T + (r + 1)/N of it.
    double run = frames > LocalPca.MOST_FRAMES ? frames / 2.0 : frames;
    assertTrue(
        error(done, clean) < 10 * Math.sqrt(2 / run + 3.0 / 125), "RMS " + error(done, clean));
    Outcome again = Outcome.of("denoise", done.reproducing() + " threads=1", f);
    assertSamePixels(done.grid("result", 0, frames - 1), again.grid("result", 0, frames - 1));
  }

  @Test
  void photonNoiseOnADarkGroundIsNotTakenForComponents() {
    Grid[] clean =
        each(
            8,
            t ->
                draw(
                    48,
                    32,
                    6,
                    (x, y, z) ->
                        0.3 + 30 * Math.exp(-Math.pow(Math.hypot(x - 14 - 2 * t, y - 16) / 9, 4))));
    Source f =
        Outcome.series(
            each(8, t -> new Draws(t).map(clean[t], (mean, draws) -> draws.poisson(mean), ONE)));
    String options = "gain=1 offset=0 readnoise=0 frames=joint refine=";
    double byBlocks = error(Outcome.of("denoise", options + "wiener", f), clean);
    assertTrue(error(Outcome.of("denoise", options + "pca", f), clean) < 1.1 * byBlocks);
  }

  @Test
  void textureThatAllFramesShareIsKeptOrWarnedOf() {
    Grid texture = noisy(new Grid(48, 48, 6, Spacing.ISOTROPIC), 1, 1);
    Grid still = draw(48, 48, 6, (x, y, z) -> x < 24 ? 10 : 300 + 40 * texture.get(x, y, z));
    Grid[] clean = each(12, t -> still);
    Source f = Outcome.series(each(12, t -> noisy(still, 4, 10 + t)));
    assertContains(Outcome.of("denoise", "", f).warnings(), "Successive frames", "refine=pca");
    Outcome joint = Outcome.of("denoise", "frames=joint", f);
    assertEquals("", joint.warnings());
    assertTrue(
        error(joint, clean) < 4 * Math.sqrt(1.0 / 12 + 2.0 / 125), "RMS " + error(joint, clean));
  }

  @Test
  void theRicianFloorIsRemovedAndMissingVoxelsStayMissing() {
    Grid clean = draw(24, 24, 6, (x, y, z) -> 20);
    Grid[] frames = each(12, t -> new Draws(t).map(clean, Simulation.rician(10), ONE));
    frames[3].set(5, 5, 2, Float.NaN);
    Outcome done = Outcome.of("denoise", "frames=joint noise=rician", Outcome.series(frames));
    assertEquals(20, mean(done.grid("result", 0, 4)), 0.7);
    assertTrue(Float.isNaN(done.grid("result", 0, 3).get(5, 5, 2)));
    assertEquals(20, done.grid("result", 0, 4).get(5, 5, 2), 8);
  }

  @Test
  void aGivenStrengthAMicroscopeAndAShortSeriesKeepTheOtherStage() {
    Grid[] clean = mixtures(6, 16, 4);
    Grid[] frames = each(6, t -> noisy(clean[t], 10, 10 + t));
    Source microns = Outcome.series(frames);
    microns.unit = "um";
    Source few = Outcome.series(Arrays.copyOf(frames, 5));
    assertEquals(
        "wiener",
        Outcome.of("denoise", "frames=joint strength=5", Outcome.series(frames)).figure("refine"));
    assertEquals("quick", Outcome.of("denoise", "frames=joint", microns).figure("refine"));
    assertEquals("quick", Outcome.of("denoise", "frames=joint", few).figure("refine"));
    assertContains(
        refusal(() -> Outcome.of("denoise", "frames=joint refine=pca", few)), "at least 6 frames");
    assertContains(refusal(() -> Outcome.of("denoise", "refine=pca", microns)), "frames=joint");
  }
}
