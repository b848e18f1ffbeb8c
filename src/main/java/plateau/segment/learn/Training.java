package plateau.segment.learn;

import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import plateau.grid.Rows;
import plateau.grid.Workers;

/**
 * Fits a {@link Network} to {@link Samples} by Adam, from a fixed seed. Each sample is shown with
 * another contrast and brightness each time, and with noise, so that the next image need not be
 * quite like this one.
 *
 * <p>Source: Kingma and Ba, ICLR (2015).
 */
final class Training {
  /** Fitted, as all here, to the tuning images of the labelled sets. More units gained nothing. */
  private static final int UNITS = 32;

  private static final long SEED = 1;
  private static final int BATCH = 256;
  private static final double FIRST_RATE = 0.02;

  /** How quickly Adam forgets the gradient, and its square. */
  private static final double FORGET = 0.1;

  private static final double FORGET_SQUARE = 0.01;

  /** Smaller weights are set to 0, as denormal floats are slow. */
  private static final double NEGLIGIBLE = 1e-6;

  private final Lesson lesson;
  private final List<List<float[]>> zones;
  private final int perChannel;
  private final int level;
  private final Network network;
  private final Random random = new Random(SEED);

  /** Normal deviates to take from, as drawing each anew would take most of the time. */
  private final float[] deviates = new float[1 << 14];

  private final float[][] features;
  private final float[][] units = new float[UNITS][BATCH];
  private final float[][] classes;
  private final int[] answers = new int[BATCH];

  /**
   * Each channel has {@code perChannel} features, of which number {@code level} is a brightness.
   */
  Training(Lesson lesson, Samples samples, int perChannel, int level) {
    this.lesson = lesson;
    this.zones = samples.byZone();
    this.perChannel = perChannel;
    this.level = level;
    this.features = new float[samples.features][BATCH];
    this.classes = new float[lesson.objectShares.length][BATCH];
    for (int i = 0; i < deviates.length; i++) {
      deviates[i] = (float) random.nextGaussian();
    }
    float[] means = new float[features.length];
    float[] deviations = new float[features.length];
    for (int n = 0; n < means.length; n++) {
      int feature = n;
      means[n] = (float) mean(sample -> sample[feature]);
      double variance = mean(sample -> square(sample[feature] - means[feature]));
      deviations[n] = variance > square(NEGLIGIBLE) ? (float) Math.sqrt(variance) : 1;
    }
    this.network =
        new Network(means, deviations, layer(UNITS, means.length), layer(classes.length, UNITS));
  }

  private static double square(double value) {
    return value * value;
  }

  /** Each zone counts alike. */
  private double mean(ToDoubleFunction<float[]> value) {
    double sum = 0;
    int count = 0;
    for (List<float[]> zone : zones) {
      for (float[] sample : zone) {
        sum += value.applyAsDouble(sample) / zone.size();
      }
      count += zone.isEmpty() ? 0 : 1;
    }
    return sum / count;
  }

  private float[][] layer(int size, int inputs) {
    float[][] weights = new float[size][inputs + 1];
    for (float[] unit : weights) {
      for (int n = 0; n < inputs; n++) {
        unit[n] = (float) (deviate() / Math.sqrt(inputs));
      }
    }
    return weights;
  }

  private float deviate() {
    return deviates[random.nextInt(deviates.length)];
  }

  Network run(Workers workers) {
    Adam hidden = new Adam(network.hidden);
    Adam output = new Adam(network.output);
    float[][] unitErrors = new float[UNITS][BATCH];
    float[] onward = new float[classes.length];
    for (int step = 1; step <= lesson.steps; step++) {
      workers.checkCancelled();
      workers.progress((double) step / lesson.steps);
      draw();
      network.apply(features, units, classes);
      for (int i = 0; i < BATCH; i++) {
        classes[answers[i]][i] -= 1; // The gradient of the cross-entropy.
      }
      for (int unit = 0; unit < UNITS; unit++) {
        for (int k = 0; k < onward.length; k++) {
          onward[k] = network.output[k][unit];
        }
        Network.weigh(classes, onward, unitErrors[unit]);
        silence(unitErrors[unit], units[unit]);
      }
      output.descend(classes, units, step);
      hidden.descend(unitErrors, features, step);
    }
    return network;
  }

  /** No error passes back through a unit that is at 0. */
  private static void silence(float[] errors, float[] unit) {
    for (int i = 0; i < errors.length; i++) {
      errors[i] *= unit[i] / (unit[i] + Float.MIN_NORMAL);
    }
  }

  private void draw() {
    for (int i = 0; i < BATCH; i++) {
      int zone = random.nextInt(zones.size());
      while (zones.get(zone).isEmpty()) {
        zone = random.nextInt(zones.size());
      }
      float[] sample = zones.get(zone).get(random.nextInt(zones.get(zone).size()));
      answers[i] = lesson.classOfZone[zone];
      for (int first = 0; first < sample.length; first += perChannel) {
        float contrast = (float) StrictMath.exp(lesson.contrastJitter * deviate());
        for (int n = first; n < first + perChannel; n++) {
          features[n][i] = contrast * sample[n];
        }
        features[first + level][i] += lesson.levelJitter * deviate();
      }
    }
    network.standardise(features);
    float[] noise = new float[BATCH];
    for (float[] feature : features) {
      System.arraycopy(deviates, random.nextInt(deviates.length - BATCH), noise, 0, BATCH);
      Rows.addScaled(feature, lesson.noise, noise);
    }
  }

  /** The JIT does not vectorise a sum, so four run side by side. */
  private static float dot(float[] a, float[] b) {
    float s0 = 0;
    float s1 = 0;
    float s2 = 0;
    float s3 = 0;
    for (int i = 0; i < a.length; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** The running means for one layer's weights. */
  private final class Adam {
    private final float[][] weights;
    private final double[][] gradients;
    private final double[][] squares;

    Adam(float[][] weights) {
      this.weights = weights;
      this.gradients = new double[weights.length][weights[0].length];
      this.squares = new double[weights.length][weights[0].length];
    }

    void descend(float[][] errors, float[][] inputs, int step) {
      double rate =
          FIRST_RATE
              * (1 - (step - 1.0) / lesson.steps)
              * Math.sqrt(1 - StrictMath.pow(1 - FORGET_SQUARE, step))
              / (1 - StrictMath.pow(1 - FORGET, step));
      for (int unit = 0; unit < weights.length; unit++) {
        float[] weight = weights[unit];
        for (int n = 0; n < weight.length; n++) {
          double gradient =
              n == inputs.length
                  ? Rows.sum(errors[unit]) / BATCH
                  : dot(errors[unit], inputs[n]) / BATCH + lesson.decay * weight[n];
          gradients[unit][n] += FORGET * (gradient - gradients[unit][n]);
          squares[unit][n] += FORGET_SQUARE * (gradient * gradient - squares[unit][n]);
          double moved =
              weight[n] - rate * gradients[unit][n] / (Math.sqrt(squares[unit][n]) + 1e-8);
          weight[n] = Math.abs(moved) < NEGLIGIBLE ? 0 : (float) moved;
        }
      }
    }
  }
}
