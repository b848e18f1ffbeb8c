package plateau.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import plateau.denoise.Advisor;
import plateau.denoise.Request;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Memory;
import plateau.grid.Piece;
import plateau.grid.Workers;

/** A denoiser. Each channel gets one plan, which holds for all its slices and frames. */
public abstract class DenoiserCommand extends FilterCommand {
  private static final double[] SERIES_FACTORS = {0, 0.25, 0.5, 1, 2, 4};
  private static final int[] SERIES_REACH = {160, 160, 8};

  /** The share of the progress bar that planning takes. */
  private static final double PLANNING = 0.1;

  @Parameter(
      label = "Strength",
      description = "Larger is smoother, and 0 returns the input. It is in intensity units.",
      min = "0",
      style = Style.AUTO + Style.PER_CHANNEL + Style.INTENSITY,
      required = false,
      persist = false)
  String strength = Option.AUTO;

  @Parameter(
      label = "Times the automatic strength",
      description = "Asks for more (above 1) or less smoothing than strength=auto gives.",
      min = "0",
      required = false,
      persist = false)
  double factor = 1;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Residual",
      description = "The input minus the result. It should look like noise.",
      style = Style.DERIVED,
      required = false)
  RandomAccessibleInterval<? extends RealType<?>> residual;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Strength series",
      description = "The middle of the first channel at several strengths, to choose by eye.",
      required = false)
  Montage series;

  private boolean planOnly;

  DenoiserCommand() {}

  /** Makes the run stop once its choices are in the report, so that a dialog can show them. */
  public final void planOnly() {
    planOnly = true;
  }

  /** Makes the choices for a channel, or for coupled channels, and reports them. */
  abstract Restoration plan(Hyperstack input, int[] channels, Workers workers);

  boolean couplesChannels() {
    return false;
  }

  /** Fills the result when a whole plane or volume is too much; false if the scheme cannot. */
  boolean denoiseInBlocks(
      Hyperstack input,
      List<int[]> groups,
      List<Restoration> plans,
      boolean fits,
      Workers workers) {
    return false;
  }

  final boolean isPlanOnly() {
    return planOnly;
  }

  /** The part of a per-channel option that applies to a group of channels. */
  final String ofGroup(String key, String text, Hyperstack input, int[] channels) {
    return ofChannel(key, text, channels[0], input.channels() / channels.length);
  }

  /** A request with the user's strength and factor. */
  final Request withStrength(Request request, Hyperstack input, int[] channels) {
    request.strength = number(ofGroup("strength", strength, input, channels), Double.NaN);
    request.factor = factor;
    if (factor != 1 && !Double.isNaN(request.strength)) {
      report.warn("factor applies to strength=auto only, so it was not used.");
    }
    return request;
  }

  /** The user's strength, or a multiple of the best one for plain ROF. */
  final double rofStrength(Hyperstack input, int[] channels, double multiple, Workers workers) {
    Request request = withStrength(Request.rof(), input, channels);
    request.factor *= multiple;
    double chosen = Advisor.advise(request, input, channels, workers).strength();
    report.choose("strength", chosen);
    return chosen;
  }

  @Override
  void compute(Hyperstack input, Workers workers) {
    Selection area = selection == null ? null : new Selection(selection, input);
    Piece first = input.pieces().get(0);
    Piece solved = area == null ? first : area.around(first);
    Hyperstack relevant = area == null ? input : input.crop(solved);
    List<int[]> groups = new ArrayList<>();
    if (couplesChannels()) {
      groups.add(allChannels(input));
    } else {
      Arrays.stream(allChannels(input)).forEach(c -> groups.add(new int[] {c}));
    }
    List<Restoration> plans = new ArrayList<>();
    double bytes = 0;
    for (int[] group : groups) {
      Restoration plan =
          plan(relevant, group, share(workers.part(0, PLANNING), plans.size(), groups.size()));
      plans.add(plan);
      double whole = area == null ? 0 : 2.0 * Float.BYTES * first.size();
      bytes =
          Math.max(
              bytes,
              group.length * (whole + solved.size() * plan.bytesPerPixel(first.dimensions())));
    }
    if (planOnly) {
      return;
    }
    series =
        wants("series") ? series(relevant, groups.get(0), plans.get(0), workers.part(0, 0)) : null;
    double outputs = input.bytes(new FloatType(), input.channels()) * (wants("residual") ? 2 : 1);
    if (type.equals("same") && !wants("residual")) {
      outputs = input.bytes(input.image().getType(), input.channels());
    }
    boolean allFits = Memory.fits(bytes + outputs);
    Workers solving = workers.part(PLANNING, 1);
    if (area == null
        && !wants("residual")
        && denoiseInBlocks(input, groups, plans, allFits, solving)) {
      return;
    }
    Memory.require(
        bytes, "use mode=2d, or TV Denoise with no selection or residual, which works in blocks");
    Hyperstack output = newResult(input, !allFits);
    Hyperstack difference = wants("residual") ? newOutput(input, false, !allFits) : null;
    for (int g = 0; g < groups.size(); g++) {
      Pass pass = new Pass(input, groups.get(g), plans.get(g), area);
      forEachPiece(
          input,
          share(solving, g, groups.size()),
          (piece, part) -> pass.run(piece, output, difference, part));
    }
    result = output.image();
    residual = difference == null ? null : difference.image();
  }

  private static Montage series(
      Hyperstack input, int[] channels, Restoration plan, Workers workers) {
    List<Piece> pieces = input.pieces();
    Piece middle = pieces.get(pieces.size() / 2);
    int[] centre = new int[3];
    Arrays.setAll(centre, axis -> middle.start(axis) + middle.extent(axis) / 2);
    Grid[] f =
        read(
            input,
            channels,
            new Piece(centre, new int[3], middle.frame()).grown(SERIES_REACH, middle),
            workers);
    Montage montage = new Montage();
    for (double multiple : SERIES_FACTORS) {
      double w = multiple * plan.strength();
      montage.add("strength=" + Numbers.rounded(w, 4), plan.apply(f, w, null, workers)[0]);
    }
    return montage;
  }

  private static Grid[] read(Hyperstack input, int[] channels, Piece box, Workers workers) {
    return Arrays.stream(channels).mapToObj(c -> input.read(c, box, workers)).toArray(Grid[]::new);
  }

  /** One group of channels with its plan. */
  private static final class Pass {
    private final Hyperstack input;
    private final int[] channels;
    private final Restoration plan;
    private final Selection area;

    Pass(Hyperstack input, int[] channels, Restoration plan, Selection area) {
      this.input = input;
      this.channels = channels;
      this.plan = plan;
      this.area = area;
    }

    void run(Piece piece, Hyperstack output, Hyperstack difference, Workers workers) {
      Grid[] f = read(input, channels, piece, workers);
      Piece box = area == null ? piece : area.around(piece);
      Grid[] part = Arrays.stream(f).map(grid -> grid.crop(piece, box)).toArray(Grid[]::new);
      Grid[] u = plan.apply(part, plan.strength(), piece, workers);
      for (int c = 0; c < channels.length; c++) {
        Grid whole = area == null ? u[c] : f[c].copy();
        if (area != null) {
          area.paste(u[c], box, whole);
        }
        output.write(whole, channels[c], piece, workers);
        if (difference != null) {
          f[c].combine(whole, (before, after) -> before - after, workers);
          difference.write(f[c], channels[c], piece, workers);
        }
      }
    }
  }
}
