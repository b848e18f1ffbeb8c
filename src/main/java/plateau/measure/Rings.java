package plateau.measure;

import java.util.Arrays;
import plateau.grid.Hyperstack;
import plateau.grid.Workers;
import plateau.segment.Components;
import plateau.segment.Labels;
import plateau.segment.morphology.Surroundings;

/**
 * The ring around each object: the background within a width of it that is nearer to no other. An
 * object that others enclose has an empty one.
 */
public final class Rings {
  public final Labels labels;

  private final double[] pixels;

  /** By channel and label. */
  private final Intensities[][] intensities;

  /** {@code width} is in pixel widths. */
  public Rings(ObjectSet objects, Hyperstack image, double width, Workers workers) {
    this.labels = Surroundings.rings(objects.visible(), image.spacing(), width, workers);
    this.pixels = Arrays.copyOf(Components.sizes(labels), objects.count() + 1);
    this.intensities = new Intensities[image.channels()][];
    Arrays.setAll(intensities, c -> Intensities.of(image, c, labels, objects.count(), workers));
  }

  public double pixels(int label) {
    return pixels[label];
  }

  public Intensities intensities(int channel, int label) {
    return intensities[channel][label];
  }
}
