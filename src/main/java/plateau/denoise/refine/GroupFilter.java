package plateau.denoise.refine;

import java.util.Arrays;
import plateau.grid.Rows;
import plateau.noise.CosineTransform;

/**
 * The collaborative Wiener filter, on a batch of groups. Each is transformed by a DCT within its
 * blocks and a Haar transform across them, and the data's coefficients are multiplied by
 *
 * <pre>G = Q² / (Q² + v S)</pre>
 *
 * <p>Q is the pilot's coefficient, v the noise's variance and S its power spectrum, all in
 * stabilised units. The {@link Tuning} gives factors on v. A group's weight is the inverse of the
 * noise that it keeps, v Σ G²S. An instance serves one thread.
 */
final class GroupFilter {
  /**
   * The groups that are filtered together. Chosen: enough for the vector loops to reach full speed,
   * and few enough to stay in cache.
   */
  static final int BATCH = 32;

  private static final int BLOCKS = BATCH * BlockMatcher.GROUP;
  private static final float ROOT_HALF = (float) Math.sqrt(0.5);

  /**
   * Added to Q². Chosen: negligible beside the noise, and keeps a flat pilot's gains out of the
   * denormal floats, which are slow.
   */
  private static final float FLOOR = 1e-9f;

  /** By group: its v, which the caller sets. */
  final float[] variances = new float[BATCH];

  /**
   * By group: whether its reference block resembles no other. The Haar transform then spreads a
   * spot over many small coefficients, which shrinking towards 0 would erase. Such groups are
   * shrunk towards the pilot instead.
   */
  final boolean[] unmatched = new boolean[BATCH];

  /** By group: whether its reference block is flat in the pilot. */
  final boolean[] flat = new boolean[BATCH];

  private final float[] spectrum;
  private final Tuning tuning;
  private final int[] positions = new int[BLOCKS];
  private final float[][] pilot = new float[CosineTransform.AREA][BLOCKS];
  private final float[][] data = new float[CosineTransform.AREA][BLOCKS];
  private final float[] noise = new float[BLOCKS];
  private final float[] keptNoise = new float[BLOCKS];
  private final float[] towardsPilot = new float[BLOCKS];

  /** {@code spectrum} is S, by coefficient. */
  GroupFilter(float[] spectrum, Tuning tuning) {
    this.tuning = tuning;
    this.spectrum = spectrum;
  }

  /** Filters {@code count} groups from {@code first} on, and adds them to the tile's sums. */
  void filter(int[] groups, int first, int count, WienerTile.Buffers tile) {
    int blocks = count * BlockMatcher.GROUP;
    System.arraycopy(groups, first * BlockMatcher.GROUP, positions, 0, blocks);
    for (int c = 0; c < CosineTransform.AREA; c++) {
      int pixel = c / CosineTransform.SIDE * tile.stride + c % CosineTransform.SIDE;
      gather(pilot[c], tile.pilot, pixel, blocks);
      gather(data[c], tile.data, pixel, blocks);
    }
    CosineTransform.apply(pilot, false);
    CosineTransform.apply(data, false);
    for (int n = 0; n < BLOCKS; n++) {
      float ofMean = flat[n / BlockMatcher.GROUP] ? tuning.flatMeanNoise : tuning.meanNoise;
      noise[n] =
          variances[n / BlockMatcher.GROUP]
              * (n % BlockMatcher.GROUP == 0 ? ofMean : tuning.differenceNoise);
      towardsPilot[n] = unmatched[n / BlockMatcher.GROUP] ? 1 : 0;
    }
    Arrays.fill(keptNoise, 0);
    for (int c = 0; c < CosineTransform.AREA; c++) {
      Rows.addProduct(data[c], -1, towardsPilot, pilot[c]);
      shrink(data[c], pilot[c], noise, keptNoise, spectrum[c]);
      Rows.addProduct(data[c], 1, towardsPilot, pilot[c]);
    }
    CosineTransform.apply(data, true);
    weigh(count, tile.weights);
    for (int c = 0; c < CosineTransform.AREA; c++) {
      int i = c % CosineTransform.SIDE;
      int j = c / CosineTransform.SIDE;
      scale(data[c], keptNoise, WienerTile.WINDOW[i] * WienerTile.WINDOW[j]);
      scatter(data[c], tile.sums, j * tile.stride + i, blocks);
    }
  }

  /**
   * Reads one pixel of each block, and applies the Haar transform of length 16 as two passes of
   * length 4.
   */
  private void gather(float[] out, float[] source, int pixel, int blocks) {
    for (int n = 0; n < blocks; n += 4) {
      haar(
          out,
          n,
          1,
          source[positions[n] + pixel],
          source[positions[n + 1] + pixel],
          source[positions[n + 2] + pixel],
          source[positions[n + 3] + pixel]);
    }
    for (int n = 0; n < blocks; n += BlockMatcher.GROUP) {
      haar(out, n, 4, out[n], out[n + 4], out[n + 8], out[n + 12]);
    }
  }

  private static void haar(float[] out, int at, int stride, float a, float b, float c, float d) {
    out[at] = 0.5f * ((a + b) + (c + d));
    out[at + stride] = ROOT_HALF * (a - b);
    out[at + 2 * stride] = 0.5f * ((a + b) - (c + d));
    out[at + 3 * stride] = ROOT_HALF * (c - d);
  }

  /** Undoes the Haar transform, and adds one pixel of each block to the sums. */
  private void scatter(float[] in, float[] sums, int pixel, int blocks) {
    for (int n = 0; n < blocks; n += BlockMatcher.GROUP) {
      inverseHaar(in, n, 4);
    }
    for (int n = 0; n < blocks; n += 4) {
      inverseHaar(in, n, 1);
      sums[positions[n] + pixel] += in[n];
      sums[positions[n + 1] + pixel] += in[n + 1];
      sums[positions[n + 2] + pixel] += in[n + 2];
      sums[positions[n + 3] + pixel] += in[n + 3];
    }
  }

  private static void inverseHaar(float[] values, int at, int stride) {
    float left = 0.5f * (values[at] + values[at + 2 * stride]);
    float right = 0.5f * (values[at] - values[at + 2 * stride]);
    float first = ROOT_HALF * values[at + stride];
    float second = ROOT_HALF * values[at + 3 * stride];
    values[at] = left + first;
    values[at + stride] = left - first;
    values[at + 2 * stride] = right + second;
    values[at + 3 * stride] = right - second;
  }

  private static void shrink(
      float[] data, float[] pilot, float[] noise, float[] keptNoise, float spectrum) {
    for (int n = 0; n < data.length; n++) {
      float signal = pilot[n] * pilot[n] + FLOOR;
      float gain = signal / (signal + noise[n] * spectrum);
      data[n] *= gain;
      keptNoise[n] += gain * gain * spectrum;
    }
  }

  /** Turns the noise kept by each block into its group's weight. */
  private void weigh(int count, float[] weights) {
    for (int group = 0; group < count; group++) {
      int start = group * BlockMatcher.GROUP;
      float sum = 0;
      for (int n = start; n < start + BlockMatcher.GROUP; n++) {
        sum += keptNoise[n];
      }
      float weight = 1 / (variances[group] * Math.max(sum, spectrum[0]));
      for (int n = start; n < start + BlockMatcher.GROUP; n++) {
        keptNoise[n] = weight;
        weights[positions[n]] += weight;
      }
    }
  }

  private static void scale(float[] data, float[] weights, float window) {
    for (int n = 0; n < data.length; n++) {
      data[n] *= weights[n] * window;
    }
  }
}
