package plateau.denoise.refine;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.noise.CosineTransform;
import plateau.noise.NoiseLevel;
import plateau.noise.map.NoiseMap;

/**
 * The second stage of a denoising: one collaborative Wiener filter of the input, with the
 * variational result as its pilot. It gives thin structures back the contrast that TV took, and
 * keeps only what the input and the pilot both have.
 *
 * <p>Each 8 × 8 reference block forms a group of the 16 most similar blocks, and the {@link
 * GroupFilter}'s estimates are averaged. Noise levels are in intensity units, and correlations are
 * those of adjacent pixels.
 *
 * <p>Source: the second stage of Dabov, Foi, Katkovnik and Egiazarian's BM3D, IEEE Trans. Image
 * Process. 16 (2007).
 */
public final class Refinement implements Serializable {
  /**
   * The slices on each side that are searched for similar blocks. Chosen: time grows in proportion,
   * and further slices are less alike.
   */
  static final int SLICE_REACH = 4;

  /**
   * The halo, in pixels, that blockwise work adds for this stage. Chosen: one block's side; pixels
   * further away have only a weak influence, through matches.
   */
  public static final int REACH = CosineTransform.SIDE;

  /**
   * The working floats for each pixel, beyond the input and the pilot. Derived: the four grids of a
   * {@link StabilisedFrame}.
   */
  public static final int FLOATS = 4;

  private static final long serialVersionUID = 1L;

  /**
   * The most reference blocks along X and Y in a tile. Chosen: long rows for the vector loops, in
   * buffers that stay small. A tile of half this size must still be wider than two margins, or
   * tiles of one colour would overlap.
   */
  private static final int[] TILE = {64, 24};

  /**
   * The least noise power at any frequency, as a share of the variance. Chosen: rounding and the
   * blocks' edges leave some noise even where the correlation model has none.
   */
  public static final double LEAST_POWER = 0.01;

  /** Derived: tiles are coloured by the parity of their position along three axes. */
  private static final int COLOURS = 8;

  /** The correlation of adjacent pixels' noise along X and Y. */
  public final double[] correlation;

  private final boolean rician;
  private final double sigma;
  private final NoiseLevel level;

  /** Null for even noise. */
  private NoiseMap map;

  private boolean quick;

  private final float[] spectrum = new float[CosineTransform.AREA];

  /**
   * {@code sigma} is the typical noise. {@code level} is used only if it has a gain and the noise
   * is not Rician.
   */
  public Refinement(boolean rician, double sigma, NoiseLevel level, double alongX, double alongY) {
    this.correlation = new double[] {alongX, alongY};
    this.rician = rician;
    this.sigma = sigma;
    this.level = level;
    double[] columns = CosineTransform.spectrum(alongX);
    double[] rows = CosineTransform.spectrum(alongY);
    for (int c = 0; c < spectrum.length; c++) {
      spectrum[c] =
          (float)
              Math.max(
                  LEAST_POWER, columns[c % CosineTransform.SIDE] * rows[c / CosineTransform.SIDE]);
    }
  }

  /** The same for noise that is {@code sigma} times a map; null is for even noise. */
  public Refinement following(NoiseMap levels) {
    Refinement copy = new Refinement(rician, sigma, level, correlation[0], correlation[1]);
    copy.map = levels;
    copy.quick = quick;
    return copy;
  }

  /** The same as {@code refine=quick} has it. */
  public Refinement quick() {
    Refinement copy = following(map);
    copy.quick = true;
    return copy;
  }

  public boolean isQuick() {
    return quick;
  }

  /**
   * Refines a pilot in place, and returns it. {@code box} is where the grids lie in their image.
   */
  public Grid apply(Grid f, Grid pilot, Piece box, Workers workers) {
    StabilisedFrame frame = prepare(f, pilot, box, workers);
    filter(Collections.singletonList(frame), 0, workers);
    return frame.finish(quick, workers);
  }

  /** The first of the steps of {@link #apply}. */
  StabilisedFrame prepare(Grid f, Grid pilot, Piece box, Workers workers) {
    return new StabilisedFrame(f, pilot, transform(), factors(box, workers), box, workers);
  }

  /**
   * Groups one frame's blocks with similar ones from all the frames, and adds each estimate to the
   * frame that it came from.
   */
  void filter(List<StabilisedFrame> frames, int current, Workers workers) {
    StabilisedFrame own = frames.get(current);
    int depth = own.pilot.depth();
    Tuning tuning = Tuning.of(quick, depth);
    int[][] starts = {starts(own, 0), starts(own, 1)};
    int columns = (starts[0][1] - starts[0][0]) / BlockMatcher.STEP;
    int rows = (starts[1][1] - starts[1][0]) / BlockMatcher.STEP;
    int windows = frames.size() + Math.min(2 * SLICE_REACH, depth - 1);
    Queue<WienerTile> idle = new ConcurrentLinkedQueue<>();
    int[] counts = {
      starts[0].length - 1, starts[1].length - 1, (depth + 2 * SLICE_REACH - 1) / (2 * SLICE_REACH)
    };
    List<Piece> tiles = new Piece(new int[3], counts, 0).split(new int[] {1, 1, 1});
    // Tiles of one colour write to no common pixel, so the order of sums is independent of threads.
    for (int colour = 0; colour < COLOURS; colour++) {
      int wanted = colour;
      List<Piece> apart =
          tiles.stream()
              .filter(at -> at.start(0) % 2 + at.start(1) % 2 * 2 + at.start(2) % 2 * 4 == wanted)
              .collect(Collectors.toList());
      workers.forEach(
          apart.size(),
          n -> {
            Piece at = apart.get(n);
            WienerTile reused = idle.poll();
            WienerTile tile =
                reused != null
                    ? reused
                    : new WienerTile(own.pilot, columns, rows, windows, spectrum, tuning);
            for (int z = 2 * SLICE_REACH * at.start(2);
                z < Math.min(depth, 2 * SLICE_REACH * at.end(2));
                z++) {
              workers.checkCancelled();
              tile.run(
                  starts[0][at.start(0)],
                  starts[1][at.start(1)],
                  SearchWindow.around(frames, own, z));
            }
            idle.add(tile);
          });
      workers.progress((colour + 1.0) / COLOURS);
    }
  }

  /** What makes the noise even, once the image is divided by the {@link #factors}. */
  public AnscombeTransform transform() {
    return new AnscombeTransform(rician, sigma, level);
  }

  /** The local noise in a box over the typical one; null where the noise is even. */
  public Grid factors(Piece box, Workers workers) {
    return map == null ? null : map.at(box, workers);
  }

  /**
   * Splits an axis into equal tiles, aligned to the whole image's block grid. Returns their first
   * pixels, and then the end of the last.
   */
  private static int[] starts(StabilisedFrame frame, int axis) {
    int first = -BlockMatcher.STEP - Math.floorMod(frame.origin[axis], BlockMatcher.STEP);
    int blocks = (frame.pilot.extent(axis) - first + BlockMatcher.STEP - 1) / BlockMatcher.STEP;
    int count = (blocks + TILE[axis] - 1) / TILE[axis];
    int size = BlockMatcher.STEP * ((blocks + count - 1) / count);
    return IntStream.rangeClosed(0, count).map(n -> first + n * size).toArray();
  }
}
