package plateau.segment.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import net.imglib2.type.numeric.real.FloatType;
import plateau.grid.Allocator;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Piece;
import plateau.grid.Rows;
import plateau.grid.ValueScale;
import plateau.grid.Workers;
import plateau.segment.CoarseSample;
import plateau.segment.Labels;
import plateau.segment.Scene;
import plateau.segment.Smoothness;
import plateau.segment.Splitter;
import plateau.segment.evidence.Doubt;
import plateau.segment.learn.Rule.Setting;
import plateau.segment.morphology.Watershed;
import plateau.segment.solver.Border;
import plateau.segment.solver.Costs;

/**
 * What a classifier says of each pixel of a scene: the log-odds of an object, which are the
 * evidence for its border, and a relief that is high in the objects' cores, which parts them.
 */
public final class Verdict {
  /** What it keeps for each pixel. */
  public static final int BYTES_PER_PIXEL = 2 * Float.BYTES;

  private static final int ODDS = 0;
  private static final int RELIEF = 1;

  /** Chosen: is added to both probabilities, so that no pixel counts for more than about 4. */
  private static final float HEDGE = 0.02f;

  /** Chosen: a relief below the lowest peak is flattened by this, to no rise but still a slope. */
  private static final double FLATTENED = 0.02;

  /** Fitted: the {@link Looks#distance} that tells other kinds of image from others of a kind. */
  private static final double FOREIGN = 0.5;

  /** Chosen: the pixels of an object's box from which on all threads work on it. */
  private static final long LARGE_OBJECT = 1 << 16;

  final Looks looks;

  private final Classifier classifier;
  private final Sight sight;
  private final Scene scene;
  private final Hyperstack maps;
  private final Workers workers;

  Verdict(Classifier classifier, Sight sight, Scene scene, Allocator place, Workers workers) {
    this.classifier = classifier;
    this.sight = sight;
    this.scene = scene;
    this.workers = workers.part(1, 1);
    this.looks = new Looks(sight.features());
    Piece whole = scene.whole;
    long[] size = {whole.extent(0), whole.extent(1), whole.extent(2), 2};
    this.maps =
        Hyperstack.of(
            place.create(new FloatType(), size),
            "XYZC",
            scene.image.spacing(),
            ValueScale.IDENTITY);
    List<Piece> tiles = sight.tiles(whole);
    for (int n = 0; n < tiles.size(); n++) {
      judge(tiles.get(n));
      workers.progress((n + 1.0) / tiles.size());
    }
  }

  private void judge(Piece box) {
    Sight.Tile tile = sight.look(box, workers);
    Grid present = CoarseSample.mean(scene.read(box));
    Grid odds = present.unset(workers);
    Grid relief = present.unset(workers);
    Network network = classifier.network;
    workers.forEachRange(
        odds.rowCount(),
        (from, to) -> {
          IntFunction<float[][]> rows = tile.rows();
          float[][] units = new float[network.hidden.length][odds.width()];
          float[][] classes = new float[network.output.length][odds.width()];
          for (int r = from; r < to; r++) {
            float[][] features = rows.apply(r);
            network.standardise(features);
            network.apply(features, units, classes);
            Network.weigh(classes, classifier.heights, relief.row(r));
            Network.weigh(classes, classifier.objectShares, odds.row(r));
            toOdds(odds.row(r), present.row(r));
            if ((box.start(1) + r % box.extent(1)) % Looks.STRIDE == 0) {
              looks.add(features, odds.row(r), Math.floorMod(-box.start(0), Looks.STRIDE));
            }
          }
        });
    maps.write(odds, ODDS, inMaps(box), workers);
    maps.write(relief, RELIEF, inMaps(box), workers);
    Grid.release(odds, relief);
  }

  /** From probabilities; NaN where the pixel is missing. */
  private static void toOdds(float[] row, float[] present) {
    for (int x = 0; x < row.length; x++) {
      row[x] = (float) Math.log((row[x] + HEDGE) / (1 + HEDGE - row[x])) + 0 * present[x];
    }
  }

  private Piece inMaps(Piece box) {
    int[] start = new int[3];
    Arrays.setAll(start, axis -> box.start(axis) - scene.whole.start(axis));
    return new Piece(start, box.extents(), 0);
  }

  /** Label 1 for the objects. A sensitivity multiplies their odds by its square. */
  public Labels region(double sensitivity) {
    Rule rule = classifier.rule;
    return region(
        rule.with(Setting.THRESHOLD, rule.get(Setting.THRESHOLD) - 2 * Math.log(sensitivity)));
  }

  Labels region(Rule rule) {
    Costs costs =
        new Costs() {
          @Override
          public void forEachTile(int halo, BiConsumer<Piece, Function<Piece, Grid>> visitor) {
            visitor.accept(scene.whole, box -> costs(box, (float) rule.get(Setting.THRESHOLD)));
          }

          @Override
          public double mu() {
            return rule.get(Setting.MU) * sight.zoom / Smoothness.pull(scene);
          }

          @Override
          public double gap() {
            return 2 * Math.log(1 / HEDGE + 1);
          }
        };
    return Border.of(costs, scene, workers);
  }

  private Grid costs(Piece box, float threshold) {
    Grid costs = maps.read(ODDS, inMaps(box), workers);
    workers.forEachRow(costs.rowCount(), r -> Rows.affine(costs.row(r), -1, threshold));
    return costs;
  }

  /** Parts numbered objects at the valleys of the relief. */
  public Labels split(Labels objects) {
    return split(objects, classifier.rule);
  }

  Labels split(Labels objects, Rule rule) {
    double blur = rule.get(Setting.BLUR) * sight.zoom;
    double peak = rule.get(Setting.PEAK);
    int[] halo = new int[3];
    Arrays.setAll(halo, axis -> Gauss.halfKernel(blur * maps.spacing().weight(axis)).length);
    return Splitter.splitMasks(
        objects,
        maps.spacing(),
        (mask, box) -> {
          // Tissue is one object that fills the image.
          Workers threads = box.size() > LARGE_OBJECT ? workers : workers.alone();
          Piece outer = box.grown(halo, inMaps(scene.whole));
          mask.combine(
              Gauss.blur(maps.read(RELIEF, outer, threads), blur, threads).crop(outer, box),
              (inside, height) ->
                  inside * (height < peak ? peak + FLATTENED * (height - peak) : height),
              threads);
          return new Watershed(mask, rule.get(Setting.RISE), 0, threads);
        },
        workers);
  }

  /** Below this share of the typical size, a part is a speck. */
  public double speck() {
    return classifier.rule.get(Setting.SPECK);
  }

  /** How unlike the nearest example the background (0) or the objects (1) are; 0 if not known. */
  double distance(int side) {
    float[] moments = looks.moments()[side];
    return Arrays.stream(classifier.looks)
        .mapToDouble(example -> Looks.distance(moments, example[side]))
        .filter(Double::isFinite)
        .min()
        .orElse(0);
  }

  public List<Doubt> doubts() {
    List<Doubt> doubts = new ArrayList<>();
    doubts.add(
        new Doubt(
            Math.max(distance(0), distance(1)),
            FOREIGN,
            classifier.name
                + " was taught on images that look unlike this one. Check the order of the channels and the magnification, and look at the outlines. If they are wrong, add this image to the examples in Learn Objects."));
    return doubts;
  }
}
