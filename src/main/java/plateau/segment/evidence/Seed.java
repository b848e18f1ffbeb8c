package plateau.segment.evidence;

import java.util.List;
import java.util.function.ToDoubleFunction;
import plateau.noise.Quantiles;
import plateau.segment.morphology.MaxTree;

/** A connected region above a level, as {@link Seeds} measures it and {@link Rating} rates it. */
final class Seed {
  /** The region in its tile's tree; null once only the measures are needed. */
  MaxTree.Node region;

  /** Of the disc or ball of its size, in pixel widths. */
  double radius;

  /** The brightness at its border, and the noise's σ at that. */
  double level;

  double noise;

  /** Its median brightness above that of its surroundings, and above the tile's dark parts. */
  double contrast;

  double density;

  /** The contrast of its brightest part, which does not fall as its border is drawn wider. */
  double peak;

  /** The mean fall across its border within one blur, less what a slope or a hill would give. */
  double edge;

  /** That fall over the highest that noise gives a border of its length, times the sensitivity. */
  double clearance;

  /** The slope at its border times its radius, over its height. A flat top makes it large. */
  double steepness;

  /** Each up to 1: how near it is to an ellipse, and a disc's border over its own. */
  double roundness;

  double smoothness;

  /** The share of its outline that is not the image's frame. */
  double seen;

  /** Its length over its width. */
  double elongation;

  /** Up to 1: how much it is shaped like an object of its kind. */
  double form;

  /** Of regions that contain each other, those with the highest total are taken. 0 for none. */
  double score;

  /** Its peak, beside the noise at its level. */
  double strength;

  /** Its edge likewise, lessened if it is small or has a poor form. */
  double merit;

  static double median(
      List<Seed> seeds, ToDoubleFunction<Seed> measure, ToDoubleFunction<Seed> weight) {
    return Quantiles.weightedMedian(
        seeds.stream().mapToDouble(measure).toArray(),
        seeds.stream().mapToDouble(weight).toArray());
  }
}
