package plateau.segment.learn;

import java.util.Arrays;
import plateau.grid.Rows;

/**
 * A perceptron with one layer of rectified units. It works on many pixels at once: each feature or
 * unit is a row with a value for each pixel, so that the JIT vectorises all its loops.
 */
final class Network {
  /** Chosen: in standard deviations, so that a rare extreme counts for no more than this. */
  private static final float WIDEST = 3;

  /** By feature, of the pixels that it was trained on. */
  final float[] means;

  final float[] deviations;

  /** By unit or class: a weight for each feature or unit, and then the bias. */
  final float[][] hidden;

  final float[][] output;

  Network(float[] means, float[] deviations, float[][] hidden, float[][] output) {
    this.means = means;
    this.deviations = deviations;
    this.hidden = hidden;
    this.output = output;
  }

  /** Turns each feature into its standard score z, and that into z / √(1 + z²/9). */
  void standardise(float[][] features) {
    for (int n = 0; n < features.length; n++) {
      float[] row = features[n];
      float mean = means[n];
      float factor = 1 / deviations[n];
      for (int i = 0; i < row.length; i++) {
        float z = (row[i] - mean) * factor;
        row[i] = z / (float) Math.sqrt(1 + z * z * (1 / (WIDEST * WIDEST)));
      }
    }
  }

  /** From standardised features, fills a row for each unit, and each class's probabilities. */
  void apply(float[][] features, float[][] units, float[][] classes) {
    for (int unit = 0; unit < units.length; unit++) {
      weigh(features, hidden[unit], units[unit]);
      rectify(units[unit]);
    }
    for (int k = 0; k < classes.length; k++) {
      weigh(units, output[k], classes[k]);
    }
    softmax(classes);
  }

  /** out ← the weighted sum of the rows, plus any weight that follows theirs. */
  static void weigh(float[][] in, float[] weights, float[] out) {
    Arrays.fill(out, weights.length > in.length ? weights[in.length] : 0);
    int n = 0;
    for (; n + 3 < in.length; n += 4) {
      addFour(out, in[n], in[n + 1], in[n + 2], in[n + 3], weights, n);
    }
    for (; n < in.length; n++) {
      Rows.addScaled(out, weights[n], in[n]);
    }
  }

  private static void addFour(
      float[] out, float[] a, float[] b, float[] c, float[] d, float[] weights, int first) {
    float wa = weights[first];
    float wb = weights[first + 1];
    float wc = weights[first + 2];
    float wd = weights[first + 3];
    for (int i = 0; i < out.length; i++) {
      out[i] = out[i] + wa * a[i] + wb * b[i] + wc * c[i] + wd * d[i];
    }
  }

  /** max(x, 0), in a form that needs no branch. */
  private static void rectify(float[] row) {
    for (int i = 0; i < row.length; i++) {
      row[i] = 0.5f * (row[i] + Math.abs(row[i]));
    }
  }

  private static void softmax(float[][] scores) {
    float[] highest = scores[0].clone();
    for (float[] score : scores) {
      for (int i = 0; i < score.length; i++) {
        highest[i] = Math.max(highest[i], score[i]);
      }
    }
    float[] sum = new float[highest.length];
    for (float[] score : scores) {
      exponentiate(score, highest);
      Rows.addScaled(sum, 1, score);
    }
    for (float[] score : scores) {
      for (int i = 0; i < score.length; i++) {
        score[i] /= sum[i];
      }
    }
  }

  /** exp(−d) as (1 + d/64)⁻⁶⁴, which is quick, and the same to the last bit on every machine. */
  private static void exponentiate(float[] score, float[] highest) {
    for (int i = 0; i < score.length; i++) {
      score[i] = 64 / (64 + Math.min(40, highest[i] - score[i]));
    }
    for (int squaring = 0; squaring < 6; squaring++) {
      Rows.multiply(score, score);
    }
  }
}
