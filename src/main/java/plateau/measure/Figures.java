package plateau.measure;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import plateau.grid.Hyperstack;
import plateau.grid.Workers;
import plateau.segment.Labels;

/** The form and the intensities of each object of a set, by label. */
public final class Figures {
  public final ObjectSet objects;

  private final Geometry[] forms;

  /** By channel and label. */
  private final Intensities[][] intensities;

  public Figures(ObjectSet objects, Hyperstack image, Workers workers) {
    this.objects = objects;
    this.forms = new Geometry[objects.count() + 1];
    this.intensities = new Intensities[image.channels()][forms.length];
    for (Labels layer : objects.layers) {
      List<Geometry> present = Geometry.of(layer, image.spacing(), workers);
      present.forEach(form -> forms[form.label] = form);
      for (int c = 0; c < intensities.length; c++) {
        Intensities[] inLayer = Intensities.of(image, c, layer, objects.count(), workers);
        for (Geometry form : present) {
          intensities[c][form.label] = inLayer[form.label];
        }
      }
    }
  }

  /** The labels that have pixels, by ascending number. */
  public int[] labels() {
    return IntStream.range(1, forms.length)
        .filter(label -> forms[label] != null)
        .boxed()
        .sorted(Comparator.comparingInt(objects::number))
        .mapToInt(label -> label)
        .toArray();
  }

  public Geometry form(int label) {
    return forms[label];
  }

  public Intensities intensities(int channel, int label) {
    return intensities[channel][label];
  }
}
