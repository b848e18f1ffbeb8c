package plateau.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import plateau.segment.Labels;

/** Which children belong to which parents: those whose centre lies in them. */
public final class Family {
  public final Figures children;

  /** By a parent's label: those of its children. */
  private final List<List<Integer>> offspring = new ArrayList<>();

  /** By a child's label. */
  private final int[] parentNumbers;

  public Family(ObjectSet parents, Figures children) {
    this.children = children;
    this.parentNumbers = new int[children.objects.count() + 1];
    for (int label = 0; label <= parents.count(); label++) {
      offspring.add(new ArrayList<>());
    }
    for (int child : children.labels()) {
      int[] centre = children.form(child).centre;
      parentNumbers[child] = parents.number(parents.visible().at(centre[0], centre[1], centre[2]));
      for (Labels layer : parents.layers) {
        offspring.get(layer.at(centre[0], centre[1], centre[2])).add(child);
      }
    }
  }

  /** 0 for a child that lies in none. Of parents that overlap, it is the one on top. */
  public int parentNumber(int child) {
    return parentNumbers[child];
  }

  public int count(int parent) {
    return offspring.get(parent).size();
  }

  /** The calibrated area or volume of a parent's children. */
  public double size(int parent) {
    return total(parent, child -> children.form(child).size);
  }

  /** The sum of a channel over all pixels of a parent's children. */
  public double sum(int channel, int parent) {
    return total(
        parent,
        child -> {
          Intensities values = children.intensities(channel, child);
          return values.count() == 0 ? 0 : values.sum();
        });
  }

  /** NaN if it has no children. */
  public double mean(int channel, int parent) {
    return sum(channel, parent)
        / total(parent, child -> children.intensities(channel, child).count());
  }

  private double total(int parent, IntToDoubleFunction ofChild) {
    return offspring.get(parent).stream().mapToDouble(ofChild::applyAsDouble).sum();
  }
}
